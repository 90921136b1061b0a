; The compact style: a layer over the standard style. Each rule only adds to it, so any can be disabled alone.

; When only the last argument spans lines, it hangs from the call: `when enabled {⏎ … }`.
; The call is measured up to that argument, and gathered onto one line if it fits.
(infix_expr
  (#query_name! "hang-last-argument")
  (#scope_id! "call")
  (#try! "gather")
  (applicative
    t1: (applicative t2: (_))
    t2: (record_operand
      (atom [
        (uni_record) "[" (str_chunks (str_chunks_multi))
        (uni_term [(fun_expr) (infix_expr (applicative [(match_expr) (record_operand (atom [(uni_record) "["]))]))])
      ])) @prepend_end_measuring_scope @fit_scope))

; On the same terms, such a call starts on the line of its `=` or `=>`.
(_
  (#query_name! "hang-last-argument")
  (#scope_id! "value")
  (#try! "gather")
  ["=" "=>"]
  . (term (uni_term (infix_expr (applicative
    t2: (record_operand
      (atom [
        (uni_record) "[" (str_chunks (str_chunks_multi))
        (uni_term [(fun_expr) (infix_expr (applicative [(match_expr) (record_operand (atom [(uni_record) "["]))]))])
      ])) @prepend_end_measuring_scope @fit_scope)))))

; `[{⏎ … }]` for a sole record that spans lines. A comma after it keeps the array open.
(atom
  (#query_name! "hug-sole-record")
  (#multi_line_only!)
  "["
  . (term (uni_term (infix_expr (applicative (record_operand (atom (uni_record
    "{" @prepend_antibreak @prepend_indent_end
    "}" @append_antibreak @append_indent_start))))))) @_element
  . "]"
  (#not-followed-by? @_element ","))

; `({⏎ … })`, `([⏎ … ])`, `(match {⏎ … })`
(atom
  (#query_name! "hug-parentheses")
  "(" . (uni_term) @_content . ")" @prepend_antibreak
  (#wraps? @_content "uni_record" "[" "[|" "match_expr" "str_chunks"))

; So do parentheses around a function whose body stays beside its arrow: `(fun x => base & {⏎ … })`.
(atom
  (#query_name! "hug-parentheses")
  (#scope_id! "function")
  (#measure! "outside-brackets")
  "(" @append_begin_scope
  . (uni_term (fun_expr)) @fit_scope @append_end_measuring_scope
  . ")" @prepend_end_scope)

(atom
  (#query_name! "hug-parentheses")
  (#single_line_scope_only! "function")
  "(" . (uni_term (fun_expr)) . ")" @prepend_antibreak)

; Line breaks inside brackets do not break the conditional or the chain around them: `base & {⏎ … }`.
([(uni_record) (match_expr) (type_atom ["{" "[|"]) (atom ["[" "("]) (str_chunks_multi)] @bracketed
  (#query_name! "brackets-break-alone"))

(ite_expr
  (#query_name! "brackets-break-alone")
  (#scope_id! "if")
  (#measure! "outside-brackets")
  "then" @fit_scope)

(infix_expr
  (#query_name! "brackets-break-alone")
  (#scope_id! "operators")
  (#measure! "outside-brackets")
  op: _ @fit_scope
  t2: (_))

(_
  (#query_name! "brackets-break-alone")
  (#scope_id! "value")
  (#measure! "outside-brackets")
  ["=" "=>"] @fit_scope
  . (term (uni_term [(ite_expr) (infix_expr op: _)])))

; A chain breaks at its own precedence level only, so `&& n % 2 == 0` is one line.
; Each operand that is a chain of another level is a scope of its own.
([
  (infix_expr t2: (infix_expr op: _) @prepend_begin_scope @append_end_scope)
  (infix_expr t: (infix_expr op: _) @prepend_begin_scope @append_end_scope)
  (annotated_infix_expr (infix_expr op: _) @prepend_begin_scope @append_end_scope)
  (types (infix_expr op: _) @prepend_begin_scope @append_end_scope)
 ]
  (#query_name! "break-one-operator-level")
  (#scope_id! "operators"))

(infix_expr
  (#query_name! "break-one-operator-level")
  (#scope_id! "operators")
  t1: (infix_expr op: _ @_inner) @prepend_begin_scope @append_end_scope
  op: _ @_outer
  (#not-same-type? @_inner @_outer))

; `[null, "a"]`
([(atom "[" @append_antispace "]" @prepend_antispace)
  (array_pattern "[" @append_antispace "]" @prepend_antispace)
  (record_include_list "[" @append_antispace "]" @prepend_antispace)]
  (#query_name! "no-array-padding"))

; `(null or 'None)`
([(or_pattern_parens "(" @append_antispace ")" @prepend_antispace)
  (enum_pattern_parens ")" @prepend_antispace)
  (enum_pattern ")" @prepend_antispace)]
  (#query_name! "no-pattern-padding"))

; One blank line is kept between array elements, match arms and the bindings of a let block.
([(atom (term) @allow_blank_line_before)
  (match_expr (match_branch) @allow_blank_line_before)
  (let_in_block (let_binding) @allow_blank_line_before)]
  (#query_name! "blank-line-between-items")
  (#preceded-by? @allow_blank_line_before ","))

; A comment at the end of a line stays there: `if big then # gigabytes`.
((comment) @prepend_hardspace
  (#query_name! "trailing-comment-stays")
  (#same_line_only!))

; A comment between arguments is indented with them.
([(applicative t1: (applicative t2: (_)) (comment) @prepend_indent_start @append_indent_end)
  (applicative t1: (applicative t1: (applicative !t2) (comment) @prepend_indent_start @append_indent_end))]
  (#query_name! "indent-argument-comments"))

; A comment in a `let` does not change how its bindings and its body are laid out.
(let_in_block
  (#query_name! "let-with-comments")
  . (comment) @prepend_indent_start
  "in" @prepend_indent_end @prepend_hardline)

(let_expr
  (#query_name! "let-with-comments")
  (#scope_id! "let-body")
  (let_in_block (comment)) @append_begin_scope
  (term) @append_end_scope)

; A multi-line string whose delimiters stand on their own lines is indented with the code around it.
([(str_chunks_multi (multstr_start) @multi_line_string.start (multstr_end) @multi_line_string.end)
  (static_string (multstr_start) @multi_line_string.start (multstr_end) @multi_line_string.end)
 ] @multi_line_string
  (#query_name! "indent-strings")
  (#multi_line_string.block_only!))

((chunk_expr) @multi_line_string.interpolation
  (#query_name! "indent-strings"))

; `| default = value` stays on one line if its author wrote it so.
(field_def
  (#query_name! "default-beside-value")
  (#same_line_only!)
  (annot (annot_atom "default") .)
  "=" @prepend_antibreak)

; The `=` in a field's pattern stays beside the annotations, however the definition around the pattern is laid out.
(field_pattern
  (#query_name! "pattern-equals-stays")
  (annot) . "=" @prepend_antisoftline)

; A comma that starts a line, below a comment, has a space after it.
(_
  (#query_name! "space-after-leading-comma")
  (comment) . ["," ";"] @append_space
  (#preceded-by? @append_space "comment"))

; ---- What the author meant ----
; Each of these keeps a layout that the standard style would undo. None makes that layout where it was not written.

; An array that its author arranged in rows keeps them, and the spaces that line up its columns.
(atom
  (#query_name! "tables")
  (term) @table_cell)

; A blank line after a comment is kept, so that a heading does not become the comment of the item below it.
((comment) @allow_blank_line_after
  (#query_name! "blank-line-after-comment")
  (#not-followed-by? @allow_blank_line_after "}" "]" "|]" ")"))

; `} in`, where the author wrote it so.
(let_in_block
  (#query_name! "in-beside-bracket")
  (#same_line_only!)
  (#as_written_only!)
  . (let_binding) @_binding
  . "in" @prepend_antisoftline
  (#ends-with? @_binding "}" "]" "|]" ")" "str_chunks" "static_string"))

; The width and a reflow leave it there only if the bracket closes at the indentation of the `let`.
((let_in_block . (let_binding) . "in" @fit_scope) @prepend_begin_scope @append_end_scope
  (#query_name! "in-beside-bracket")
  (#scope_id! "let-head")
  (#measure! "outside-brackets")
  (#width_only!))

(let_binding
  (#query_name! "in-beside-bracket")
  (#width_only!)
  (pattern [(record_pattern) (array_pattern)] @bracketed))

(let_in_block
  (#query_name! "in-beside-bracket")
  (#same_line_only!)
  (#single_line_scope_only! "let-head")
  (#width_only!)
  . (let_binding)
  . "in" @prepend_antisoftline)

; A body stays beside its arrow if it spans lines only inside brackets: `fun name => {⏎ … }`.
([(fun_expr "=>" @fit_scope . (term (uni_term [(infix_expr) (annotated_infix_expr)])))
  (match_branch "=>" @fit_scope . (term (uni_term [(infix_expr) (annotated_infix_expr)])))]
  (#query_name! "body-beside-arrow")
  (#scope_id! "value")
  (#measure! "outside-brackets"))

; So does a function, wherever its own body goes: `fun a => fun b =>⏎ …`.
([(fun_expr "=>" . (term (uni_term (fun_expr))) @prepend_end_measuring_scope)
  (match_branch "=>" . (term (uni_term (fun_expr))) @prepend_end_measuring_scope)]
  (#query_name! "body-beside-arrow")
  (#scope_id! "value"))

; A value stays beside its `=` if it spans lines only inside brackets: `= 'Some {⏎ … }`, `= {⏎ … } | Contract`.
(_
  (#query_name! "value-beside-equals")
  (#scope_id! "value")
  (#measure! "outside-brackets")
  "=" @fit_scope
  . (term) @_value
  (#not-wraps? @_value "match_expr" "uni_record" "str_chunks" "[" "[|" "(")
  (#wraps? @_value "applicative" "annotated_infix_expr"))

; A contract stays beside its name if it spans lines only inside brackets: `tls | {⏎ … }`.
((annot) @fit_scope
  (#query_name! "contract-beside-name")
  (#scope_id! "annotations")
  (#measure! "outside-brackets"))

; Parentheses stay around an expression that spans lines only inside brackets: `(merge base {⏎ … })`.
((atom "(" . (uni_term [(infix_expr) (annotated_infix_expr)]) @_content . ")") @hug_content
  (#query_name! "hang-in-parentheses")
  (#not-wraps? @_content "match_expr" "uni_record" "str_chunks" "[" "[|" "("))

; A last argument in such parentheses stays beside the others.
(infix_expr
  (#query_name! "hang-in-parentheses")
  (#scope_id! "call")
  (applicative
    t1: (applicative t2: (_))
    t2: (record_operand (atom "(")) @prepend_end_measuring_scope))

; A line break before `->` or a comparison stays.
(infix_expr
  (#query_name! "break-before-arrow-or-comparison")
  op: ["->" (infix_b_op_7) (infix_b_op_8)] @prepend_input_softline
  . (infix_expr))

; The width breaks there before it breaks inside an operand, and at every arrow of a type or at none.
(infix_expr
  (#query_name! "break-before-arrow-or-comparison")
  (#scope_id! "operators")
  (#width_only!)
  op: ["->" (infix_b_op_7) (infix_b_op_8)] @prepend_spaced_scoped_softline
  . (infix_expr))

(infix_expr
  (#query_name! "break-before-arrow-or-comparison")
  (#scope_id! "operators")
  (#try! "with-outer")
  (#width_only!)
  op: "->"
  t2: (infix_expr op: "->" @fit_scope))

; A condition that starts below `if` has its lines to itself, indented. The width puts a long one there.
(ite_expr
  (#query_name! "condition-below-if")
  (#scope_id! "if-condition")
  (#try! "yield" "hang")
  "if" @append_begin_scope @append_spaced_scoped_softline @append_scoped_indent
  . (term) @prepend_end_measuring_scope
  "then" @prepend_spaced_scoped_softline @fit_scope @prepend_end_scope)

; A chain of `else if`s that its author wrote as a ladder, with each case on one line, stays so.
((_ (uni_term (ite_expr "if" @prepend_begin_scope) @append_end_scope)) @_whole
  (#query_name! "if-ladder")
  (#scope_id! "ladder")
  (#not-preceded-by? @_whole "else"))

(ite_expr
  (#query_name! "if-ladder")
  (#scope_id! "ladder")
  (#measure! "rows")
  "else" @fit_scope
  t2: (term (uni_term (ite_expr "else" @fit_scope))))

(ite_expr
  (#query_name! "if-ladder")
  (#same_line_only!)
  (#single_line_scope_only! "ladder")
  (#as_written_only!)
  ["then" "else"] @append_antisoftline)

; A conditional in which every `then` and every `else` starts a line, with its branch beside it, stays so.
((_ (uni_term (ite_expr "if" @prepend_begin_scope) @append_end_scope)) @_whole
  (#query_name! "then-starts-line")
  (#scope_id! "keyword-lines")
  (#not-preceded-by? @_whole "else"))

(ite_expr
  (#query_name! "then-starts-line")
  (#scope_id! "keyword-lines")
  (#measure! "rows")
  ["then" "else"] @fit_scope)

(ite_expr
  (#query_name! "then-starts-line")
  (#single_line_scope_only! "keyword-lines")
  (#as_written_only!)
  "then" @prepend_input_softline)

(ite_expr
  (#query_name! "then-starts-line")
  (#same_line_only!)
  (#single_line_scope_only! "keyword-lines")
  (#as_written_only!)
  ["then" "else"] @append_antisoftline)

; ---- Where the width breaks ----

; A construct hangs if it stays on its line up to its last opening bracket, and breaks only inside that.
; Each capture leads one step from a construct towards that bracket.
([(uni_record "{" @hang)
  (match_expr "{" @hang)
  (type_atom ["{" "[|"] @hang)
  (atom "[" @hang)
  (str_chunks (str_chunks_multi) @hang)
  (fun_expr "=>" @hang)
  (atom "(" (uni_term) @hang)
  (applicative t2: (_) @hang)
  (enum_variant arg: (_) @hang)
  (type_array (record_operand) @hang)]
  (#query_name! "hang-to-fit")
  (#width_only!))

([(atom "[" . (term) @hang . "]") (annotated_infix_expr t: (_) @hang) (annot_atom ty: (_) @hang)]
  (#query_name! "hang-to-fit")
  (#width_only!)
  (#ends-with? @hang "uni_record"))

; What does not fit hangs if it can, and only otherwise moves down or breaks.
([(field_def "=" . (term) @fit_scope)
  (let_binding "=" . (term) @fit_scope)]
  (#query_name! "hang-to-fit")
  (#scope_id! "value")
  (#try! "hang")
  (#width_only!)
  (#not-wraps? @fit_scope "fun_expr" "match_expr" "uni_record" "str_chunks" "[" "[|" "("))

([(fun_expr "=>" . (term) @fit_scope)
  (match_branch "=>" . (term) @fit_scope)]
  (#query_name! "hang-to-fit")
  (#scope_id! "value")
  (#try! "hang")
  (#width_only!))

(infix_expr
  (#query_name! "hang-to-fit")
  (#scope_id! "call")
  (#try! "hang")
  (#width_only!)
  (applicative t1: (applicative t2: (_)) t2: (_) @fit_scope))

; Of several annotations, only flags such as `optional` may follow the one that hangs.
(annot
  (#query_name! "hang-to-fit")
  (#scope_id! "annotations")
  (#try! "hang")
  (#width_only!)
  [(annot_atom ty: (_)) (annot_atom doc: (_))] @fit_scope)

(uni_term
  (#query_name! "hang-to-fit")
  (#scope_id! "operators")
  (#try! "hang")
  (#width_only!)
  (annotated_infix_expr t: (infix_expr !op)) @fit_scope)

; A record after `&` hangs, and so does an array after `@`. Not right after another, which would look lopsided.
(infix_expr
  (#query_name! "hang-last-operand")
  (#scope_id! "operators")
  (#try! "hang")
  (#width_only!)
  t1: (_) @_left
  op: [(infix_b_op_6 "&") (infix_b_op_2 "@")]
  t2: (_) @hang @fit_scope
  (#wraps? @hang "uni_record" "[")
  (#not-ends-with? @_left "}" "]"))

; So does the match in `value |> match {⏎ … }`.
(infix_expr
  (#query_name! "hang-last-operand")
  (#scope_id! "operators")
  (#try! "hang")
  (#width_only!)
  t1: (infix_expr !op)
  op: (infix_b_op_6 "|>")
  t2: (infix_expr (applicative (match_expr))) @hang @fit_scope)

; A later operator takes that back, so that only the last operand hangs.
(infix_expr
  (#query_name! "hang-last-operand")
  (#scope_id! "operators")
  (#try! "hang")
  (#width_only!)
  t1: (_)
  op: _ @fit_scope)

; A function's body moves to the next line whole if it fits there.
([(fun_expr "=>" . (term) @fit_scope)
  (match_branch "=>" . (term) @fit_scope)]
  (#query_name! "move-down-whole")
  (#scope_id! "value")
  (#try! "move-down")
  (#width_only!)
  (#not-wraps? @fit_scope "fun_expr"))

; So does a call that ends in plain parentheses.
(_
  (#query_name! "move-down-whole")
  (#scope_id! "value")
  (#try! "move-down")
  (#width_only!)
  "=" @fit_scope
  . (term (uni_term (infix_expr (applicative t2: (record_operand (atom "(" (uni_term) @_content))))))
  (#not-wraps? @_content "fun_expr" "match_expr" "uni_record" "["))

; And one whose last two arguments are alike, where hanging only the second would look lopsided.
(_
  (#query_name! "move-down-whole")
  (#scope_id! "value")
  (#try! "move-down")
  (#width_only!)
  "=" @fit_scope
  . (term (uni_term (infix_expr [
      (applicative t1: (applicative t2: (record_operand (atom "["))) t2: (record_operand (atom "[")))
      (applicative t1: (applicative t2: (record_operand (atom (uni_record)))) t2: (record_operand (atom (uni_record))))
    ]))))

; A string stands below its `=` if it does not fit beside it. The width puts it there if it then fits.
(_
  (#query_name! "string-moves-down")
  (#scope_id! "moved-string")
  (#try! "as-needed")
  "=" @append_begin_scope @append_spaced_scoped_softline @append_scoped_indent
  . (term (uni_term (infix_expr (applicative (record_operand (atom (str_chunks))))))
    @fit_scope) @prepend_end_measuring_scope @append_end_scope
  (#wraps? @fit_scope "str_chunks"))

; The same below `doc`.
(annot_atom
  (#query_name! "string-moves-down")
  (#scope_id! "moved-string")
  "doc" @append_begin_scope @append_spaced_scoped_softline @append_scoped_indent
  . (static_string) @prepend_end_measuring_scope @append_end_scope)

(annot_atom
  (#query_name! "string-moves-down")
  (#scope_id! "moved-string")
  (#try! "as-needed")
  "doc" . (static_string) @fit_scope)

; A function stands below its `=` if its parameters do not fit beside it.
(_
  (#query_name! "function-moves-down")
  (#scope_id! "moved-function")
  (#try! "as-needed" "move-down" "hang")
  "=" @append_begin_scope @append_spaced_scoped_softline @append_scoped_indent
  . (term (uni_term (fun_expr "=>" @fit_scope))) @prepend_end_measuring_scope @append_end_scope)

; Parameters that fit on no line get one each, unless the last is a pattern that can hang.
(fun_expr
  (#query_name! "parameter-per-line")
  (#scope_id! "parameter-list")
  "fun" @append_begin_scope @append_scoped_indent
  . (pattern_fun) @prepend_end_measuring_scope
  "=>" @prepend_spaced_scoped_softline @prepend_end_scope)

(fun_expr
  (#query_name! "parameter-per-line")
  (#scope_id! "parameter-list")
  (#try! "as-needed" "hang")
  (pattern_fun) @prepend_spaced_scoped_softline @fit_scope)

([(pattern_fun pat: (_) @hang) (record_pattern "{" @hang) (array_pattern "[" @hang)]
  (#query_name! "parameter-per-line")
  (#width_only!))

; A sole argument moves down as a string does: below its function, its tag or `import`.
([(infix_expr (applicative
    t1: (applicative !t2) @append_begin_scope @append_spaced_scoped_softline @append_scoped_indent
    . t2: (_ . (_) @fit_scope) @prepend_end_measuring_scope @append_end_scope))
  (infix_expr (applicative (enum_variant
    tag: (_) @append_begin_scope @append_spaced_scoped_softline @append_scoped_indent
    . arg: (_ . (_) @fit_scope) @prepend_end_measuring_scope @append_end_scope)))
  (applicative
    "import" @append_begin_scope @append_spaced_scoped_softline @append_scoped_indent
    . (static_string) @prepend_end_measuring_scope @append_end_scope)]
  (#query_name! "sole-argument-moves-down")
  (#scope_id! "sole-argument")
  (#try! "as-needed"))

(applicative
  (#query_name! "sole-argument-moves-down")
  (#scope_id! "sole-argument")
  (#try! "as-needed")
  "import" . (static_string) @fit_scope)

; One in plain parentheses moves rather than open them.
(infix_expr
  (#query_name! "sole-argument-moves-down")
  (#scope_id! "sole-argument")
  (#try! "move-down")
  (#width_only!)
  [(applicative t1: (applicative !t2) . t2: (record_operand (atom "(" (uni_term) @_content)) @fit_scope)
   (applicative (enum_variant tag: (_) . arg: (record_operand (atom "(" (uni_term) @_content)) @fit_scope))]
  (#not-wraps? @_content "fun_expr" "match_expr" "uni_record" "["))

; An array of numbers that the width breaks fills its lines.
((atom (term) @prepend_fill_softline) @_array
  (#query_name! "fill-numbers")
  (#width_only!)
  (#children-wrap? @_array "num_literal" "-")
  (#preceded-by? @prepend_fill_softline ","))

; In a reflow, a pipeline or a condition of three or more parts does not run on after a bracket that spans lines.
(infix_expr
  (#query_name! "long-chains-break")
  (#reflow_only!)
  (#multi_line_only!)
  t1: (infix_expr op: [(infix_b_op_6) (infix_lazy_b_op_9) (infix_lazy_b_op_10)])
  op: [(infix_b_op_6 "|>") (infix_lazy_b_op_9) (infix_lazy_b_op_10)] @prepend_hardline
  . (infix_expr))

; Nor does a merge or a concatenation run on past a one-line part in parentheses: `} & (import "a") & (import "b")`.
(infix_expr
  (#query_name! "long-chains-break")
  (#scope_id! "middle-part")
  (#reflow_only!)
  t1: (infix_expr op: _ t2: (_) @prepend_begin_scope @append_end_scope)
  op: [(infix_b_op_6 "&") (infix_b_op_2)]
  (#wraps? @append_end_scope "("))

(infix_expr
  (#query_name! "long-chains-break")
  (#single_line_scope_only! "middle-part")
  (#reflow_only!)
  t1: (infix_expr op: _ @_inner t2: (_) @append_spaced_softline)
  op: [(infix_b_op_6 "&") (infix_b_op_2)] @_outer
  . (infix_expr)
  (#same-type? @_inner @_outer)
  (#wraps? @append_spaced_softline "("))

; In a reflow, the branches do not run on after a condition that spans lines.
(ite_expr
  (#query_name! "long-conditionals-break")
  (#scope_id! "whole-condition")
  (#reflow_only!)
  "if" @append_begin_scope
  "then" @prepend_end_measuring_scope @append_spaced_scoped_softline
  . (term) @prepend_end_scope)

; Nor does a branch hang that holds code rather than data: `if big then items |> match {⏎ … } else 0`.
(ite_expr
  (#query_name! "long-conditionals-break")
  (#reflow_only!)
  ["then" "else"]
  . (term (uni_term (infix_expr)) @prepend_empty_softline)
  (#ends-with? @prepend_empty_softline "match_expr" ")")
  (#not-wraps? @prepend_empty_softline "("))
