; The compact style: a layer over the standard style. Each rule only adds to it, so any can be disabled alone.

; When only the last argument spans lines, it hangs from the call: `when enabled {⏎ … }`.
; The call is measured up to that argument, and gathered onto one line if it fits.
(infix_expr
  (#query_name! "hang-last-argument")
  (#scope_id! "call")
  (applicative
    t1: (applicative t2: (_))
    t2: (record_operand
      (atom [
        (uni_record) "[" (str_chunks (str_chunks_multi))
        (uni_term [(fun_expr) (infix_expr (applicative [(match_expr) (record_operand (atom [(uni_record) "["]))]))])
      ])) @prepend_end_measuring_scope @gather_scope))

; On the same terms, such a call starts on the line of its `=` or `=>`.
(_
  (#query_name! "hang-last-argument")
  (#scope_id! "value")
  ["=" "=>"]
  . (term (uni_term (infix_expr (applicative
    t2: (record_operand
      (atom [
        (uni_record) "[" (str_chunks (str_chunks_multi))
        (uni_term [(fun_expr) (infix_expr (applicative [(match_expr) (record_operand (atom [(uni_record) "["]))]))])
      ])) @prepend_end_measuring_scope @gather_scope)))))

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
  "(" @append_begin_scope
  . (uni_term (fun_expr)) @scope_skips_brackets @append_end_measuring_scope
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
  "then" @scope_skips_brackets)

(infix_expr
  (#query_name! "brackets-break-alone")
  (#scope_id! "operators")
  op: _ @scope_skips_brackets
  t2: (_))

(_
  (#query_name! "brackets-break-alone")
  (#scope_id! "value")
  ["=" "=>"] @scope_skips_brackets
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
((comment) @stay_on_line
  (#query_name! "trailing-comment-stays"))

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
  (annot (annot_atom "default") .)
  "=" @prepend_input_antibreak)
