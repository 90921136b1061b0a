; Edition 2 of the compact style. A rule with a name from compact.scm replaces that one, and the others add to it.
; In the examples, ⏎ is a line break.

; ---- Let ----

; `in` stands beside a one-line binding, and beside a bracket that closes at the indentation of its `let`: `} in`.
((let_in_block . (let_binding) @append_end_measuring_scope . "in" @fit_scope) @prepend_begin_scope @append_end_scope
  (#query_name! "in-beside-bracket")
  (#scope_id! "let-head")
  (#measure! "outside-brackets"))

(let_binding
  (#query_name! "in-beside-bracket")
  (pattern [(record_pattern) (array_pattern)] @bracketed))

(let_in_block
  (#query_name! "in-beside-bracket")
  (#single_line_scope_only! "let-head")
  . (let_binding) @_binding
  . "in" @prepend_antisoftline
  (#not-followed-by? @_binding ","))

; It stays beside any other bracket where the author wrote it so.
(let_in_block
  (#query_name! "in-beside-bracket")
  (#same_line_only!)
  (#as_written_only!)
  . (let_binding) @_binding
  . "in" @prepend_antisoftline
  (#ends-with? @_binding "}" "]" "|]" ")" "str_chunks" "static_string"))

; A string that has moved below its `=` moves back only if its `in` fits beside it too.
(let_in_block
  (#query_name! "in-beside-bracket")
  (#scope_id! "let-head")
  (#try! "join")
  . (let_binding t1: (_) @fit_scope)
  . "in"
  (#wraps? @fit_scope "str_chunks"))

; Unless a `let` shares one line with its body and with the code before it, its body starts a line.
; The scope runs from the token before a chain of `let`s to the end of its last body.
([(_ ["=" "=>" "if" "then" "else" "?" "[" ","] @append_begin_scope
    . (term (uni_term (let_expr binding: (_)))) @append_end_scope)
  (atom "(" @append_begin_scope . (uni_term (let_expr binding: (_))) @append_end_scope)]
  (#query_name! "let-body-on-own-line")
  (#scope_id! "let-block"))

([(_ (comment) @append_begin_scope . (term (uni_term (let_expr binding: (_)))) @append_end_scope)
  (atom (comment) @append_begin_scope . (uni_term (let_expr binding: (_))) @append_end_scope)]
  (#query_name! "let-body-on-own-line")
  (#scope_id! "let-block"))

((term (uni_term (let_expr binding: (_))) @prepend_begin_scope @append_end_scope) @_file
  (#query_name! "let-body-on-own-line")
  (#scope_id! "let-block")
  (#root? @_file))

(let_expr
  (#query_name! "let-body-on-own-line")
  (#scope_id! "let-block")
  (let_in_block) @append_spaced_scoped_softline
  . (term))

; ---- Definitions ----

; Of two or more annotations, each gets a line before the value leaves its `=`: `| default = false`.
(_
  (#query_name! "annotations-break-first")
  (#scope_id! "annotations")
  (#try! "hang")
  (#width_only!)
  (annot . (annot_atom) @_first . (annot_atom))
  "="
  . (term) @fit_scope
  (#not-ends-with? @_first "uni_record")
  (#not-wraps? @fit_scope "let_expr" "ite_expr"))

; A conditional stays beside `default =` too.
(_
  (#query_name! "annotations-break-first")
  (#scope_id! "annotations")
  (#try! "hang")
  (#width_only!)
  (annot (annot_atom) . (annot_atom "default") .)
  "="
  . (term (uni_term (ite_expr))) @fit_scope)

; A sole annotation gets its line before a function or a single word would leave its `=`.
(_
  (#query_name! "annotations-break-first")
  (#scope_id! "annotations")
  (#try! "hang")
  (#width_only!)
  (annot . (annot_atom) @_only .)
  "="
  . (term) @fit_scope
  (#not-ends-with? @_only "uni_record")
  (#wraps? @fit_scope "fun_expr" "ident" "num_literal" "bool" "null" "enum_tag"))

; In a reflow, only flags such as `optional` run on after a contract that spans lines. The scope is that contract.
(annot
  (#query_name! "long-annotations-break")
  (#scope_id! "earlier-annotation")
  (#reflow_only!)
  (annot_atom ty: (_)) @prepend_begin_scope @append_end_scope)

(annot
  (#query_name! "long-annotations-break")
  (#multi_line_scope_only! "earlier-annotation")
  (#reflow_only!)
  (annot_atom ty: (_)) @append_hardline
  [(annot_atom ty: (_)) (annot_atom doc: (_))])

; An `=` that starts its line below the annotations stays there, indented.
([(field_def (annot) @append_begin_scope . "=" @prepend_end_measuring_scope (term) @append_end_scope)
  (let_binding (annot) @append_begin_scope . "=" @prepend_end_measuring_scope (term) @append_end_scope)]
  (#query_name! "equals-below-annotations")
  (#scope_id! "equals-line"))

([(field_def (annot) . "=" @prepend_spaced_scoped_softline @prepend_scoped_indent @fit_scope)
  (let_binding (annot) . "=" @prepend_spaced_scoped_softline @prepend_scoped_indent @fit_scope)]
  (#query_name! "equals-below-annotations")
  (#scope_id! "equals-line")
  (#try! "yield")
  (#line_break_only!))

; ---- Functions and calls ----

; A function that is the body of another starts beside its arrow, if it fits: `fun a => fun b =>⏎ …`.
(fun_expr
  (#query_name! "gather-functions")
  (#scope_id! "value")
  (#try! "join" "gather")
  "=>" . (term (uni_term (fun_expr))) @prepend_end_measuring_scope @fit_scope)

; So does a body in brackets, or a match, that spans lines: `fun name => {⏎ … }`.
(fun_expr
  (#query_name! "gather-functions")
  (#scope_id! "value")
  (#try! "gather")
  "=>" . (term) @prepend_end_measuring_scope @fit_scope
  (#wraps? @fit_scope "uni_record" "[" "(" "match_expr"))

; A function that is the first argument hangs, if the other arguments are short: `fold (fun a b =>⏎ …⏎) 0 items`.
(applicative
  (#query_name! "hang-first-function")
  (#scope_id! "call")
  (#try! "hug")
  t1: (applicative
    t1: (applicative !t2)
    t2: (record_operand (atom (uni_term [(fun_expr) (infix_expr (applicative (match_expr)))]))) @fit_scope)
  t2: (_))

; Such a call moves below its `=` if it then fits on one line, and otherwise hangs from there.
(_
  (#query_name! "hang-first-function")
  (#scope_id! "value")
  (#try! "move-down" "hug")
  "="
  . (term (uni_term (infix_expr (applicative t1: [
      (applicative t1: (applicative !t2) t2: (record_operand (atom "(" (uni_term) @_content)) @fit_scope)
      (applicative t1: (applicative
        t1: (applicative !t2) t2: (record_operand (atom "(" (uni_term) @_content)) @fit_scope))
    ]))))
  (#wraps? @_content "fun_expr" "match_expr"))

; Anywhere else a reflow starts it on a line of its own, so that two calls never close on one line: `) 0 row) rows`.
((applicative t1: (applicative !t2) @prepend_hardline t2: (record_operand (atom "(" (uni_term) @_content))) @_head
  (#query_name! "hang-first-function")
  (#reflow_only!)
  (#multi_line_only!)
  (#wraps? @_content "fun_expr" "match_expr")
  (#parent? @_head "applicative")
  (#after-token? @_head "=>" "(" "then" "else"))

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

(pattern_fun
  (#query_name! "hug-parentheses")
  [(record_pattern) (array_pattern)] @bracketed)

(atom
  (#query_name! "hug-parentheses")
  (#single_line_scope_only! "function")
  "(" . (uni_term (fun_expr)) . ")" @prepend_antisoftline)

; Parentheses close up around brackets with a contract: `({⏎ … } | Parcel)`.
(atom
  (#query_name! "hug-contract")
  (#scope_id! "with-contract")
  (#measure! "outside-brackets")
  "(" @append_begin_scope
  . (uni_term (annotated_infix_expr t: (_) @_value))
    @prepend_begin_measuring_scope @fit_scope @append_end_measuring_scope
  . ")" @prepend_end_scope
  (#wraps? @_value "uni_record" "[" "match_expr" "str_chunks_multi"))

(atom
  (#query_name! "hug-contract")
  (#single_line_scope_only! "with-contract")
  "(" . (uni_term (annotated_infix_expr t: (_) @_value)) . ")" @prepend_antisoftline
  (#wraps? @_value "uni_record" "[" "match_expr" "str_chunks_multi"))

; A sole contract moves up beside the bracket if it fits.
(atom
  (#query_name! "hug-contract")
  (#scope_id! "annotations")
  (#try! "join" "gather")
  "(" . (uni_term (annotated_infix_expr t: (_) @_value (annot . (annot_atom) @fit_scope .)))
  (#wraps? @_value "uni_record" "[" "match_expr" "str_chunks_multi"))

; The line break after `(` goes too. The rule applies only where there is one, so that the width can still make one.
(atom
  (#query_name! "hug-contract")
  (#single_line_scope_only! "with-contract")
  (#line_break_only!)
  "(" @append_antisoftline . (uni_term (annotated_infix_expr t: (_) @_value)) . ")"
  (#wraps? @_value "uni_record" "[" "match_expr" "str_chunks_multi"))

; A last argument in any parentheses hangs from its call if it spans lines, as one in brackets does.
(infix_expr
  (#query_name! "hang-last-parentheses")
  (#scope_id! "call")
  (#try! "gather")
  (applicative t1: (applicative t2: (_)) t2: (record_operand (atom "(")) @prepend_end_measuring_scope @fit_scope))

(_
  (#query_name! "hang-last-parentheses")
  (#scope_id! "value")
  (#try! "gather")
  ["=" "=>"]
  . (term (uni_term (infix_expr (applicative
    t2: (record_operand (atom "(")) @prepend_end_measuring_scope @fit_scope)))))

; A function that is a sole argument moves down, rather than break its parameters beside the call.
(infix_expr
  (#query_name! "parameters-stay-together")
  (#scope_id! "sole-argument")
  (#try! "hang")
  (#width_only!)
  (applicative t1: (applicative !t2) . t2: (record_operand (atom (uni_term (fun_expr)))) @fit_scope))

; After a call with a line for each argument, a contract starts a line. Beside the last, it would seem to be that one's.
((infix_expr (applicative t1: (applicative t2: (_))) @append_hardline)
  (#query_name! "contract-below-arguments")
  (#multi_line_scope_only! "call")
  (#before-token? @append_hardline "|" ":")
  (#not-before-token? @append_hardline "comment"))

; In a reflow, a call that spans lines starts a line of its pipeline, whether the width or a comma has broken it.
; It may still follow a bracket: `} |> map (fun x =>⏎ …`.
(infix_expr
  (#query_name! "long-stage-breaks")
  (#scope_id! "stage")
  (#reflow_only!)
  t1: (_) @_left
  op: (infix_b_op_6 "|>") @prepend_begin_scope @prepend_spaced_scoped_softline
  . t2: (infix_expr (applicative t2: (_))) @append_end_scope
  (#not-ends-with? @_left "}" "]"))

; In a reflow, no operator runs on after parentheses that span lines, unless they close up around brackets: `}) & base`.
(atom
  (#query_name! "long-parentheses-break")
  (#reflow_only!)
  "(" . (uni_term) @_content . ")" @append_empty_softline
  (#not-wraps? @_content "fun_expr" "match_expr" "uni_record" "str_chunks" "[" "annotated_infix_expr")
  (#before-token? @append_empty_softline "|>" "&" "@" "++" "&&" "||" "+" "-" "*" "/" "%")
  (#not-before-token? @append_empty_softline "comment"))

; An operator that a comment follows never starts a line, here as elsewhere.
(infix_expr
  (#query_name! "long-parentheses-break")
  (#reflow_only!)
  t1: (_) op: _ @prepend_antisoftline . (comment))

; ---- Arrays ----

; `[{⏎ … }]` for a sole record that spans lines. Unlike edition 1, not for a call that ends in one: `[f {⏎ … }]`.
(atom
  (#query_name! "hug-sole-record")
  (#multi_line_only!)
  "["
  . (term (uni_term (infix_expr (applicative !t2 (record_operand (atom (uni_record
    "{" @prepend_antibreak @prepend_indent_end
    "}" @append_antibreak @append_indent_start))))))) @_element
  . "]"
  (#not-followed-by? @_element ","))

; ---- Where the width breaks ----

; A construct hangs if it stays on its line up to its last opening bracket, and breaks only inside that.
; Unlike in edition 1, an array hangs at its sole element only if that is a plain record.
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

((atom "[" . (term) @hang . "]")
  (#query_name! "hang-to-fit")
  (#width_only!)
  (#wraps? @hang "uni_record"))

([(annotated_infix_expr t: (_) @hang) (annot_atom ty: (_) @hang)]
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

; Below a value or a body that has moved down, `in` and `)` always start a line. These hardlines tell the width so.
; Without them it would count those tokens, and break a last line that fits.
((fun_expr "=>" . (term) @append_hardline)
  (#query_name! "last-line-fits-alone")
  (#multi_line_scope_only! "value")
  (#width_only!)
  (#before-token? @append_hardline "in" ")")
  (#not-before-token? @append_hardline "comment"))

((let_in_block (let_binding "=" . (term) @append_hardline) . "in")
  (#query_name! "last-line-fits-alone")
  (#multi_line_scope_only! "value")
  (#width_only!)
  (#not-wraps? @append_hardline "fun_expr" "match_expr" "uni_record" "str_chunks" "[" "[|" "("))

((let_in_block (let_binding (annot) (term) @append_hardline) . "in")
  (#query_name! "last-line-fits-alone")
  (#multi_line_scope_only! "annotations")
  (#width_only!))

((let_in_block (let_binding "=" . (term) @append_hardline) . "in")
  (#query_name! "last-line-fits-alone")
  (#multi_line_scope_only! "moved-string")
  (#width_only!)
  (#wraps? @append_hardline "str_chunks_single"))

; The width takes that hardline into account only when it tries `move-down`, so a string needs that too.
(let_binding
  (#query_name! "last-line-fits-alone")
  (#scope_id! "moved-string")
  (#try! "move-down")
  (#width_only!)
  "=" . (term (_) @fit_scope)
  (#wraps? @fit_scope "str_chunks_single"))

; ---- Conditionals ----

; If a chain of `else if`s spans lines, every branch gets its own lines. A ladder still stays.
((_ (uni_term (ite_expr "else" . (term (uni_term (ite_expr cond: (_)))))
  @prepend_begin_scope @fit_scope @append_end_scope)) @_whole
  (#query_name! "hug-one-branch")
  (#scope_id! "if-chain")
  (#try! "join")
  (#not-preceded-by? @_whole "else"))

(ite_expr
  (#query_name! "hug-one-branch")
  (#scope_id! "if-chain")
  "then" @append_spaced_scoped_softline
  "else" . (term (uni_term (ite_expr "then" @append_spaced_scoped_softline))))

; So do two branches that both span lines. Each has a scope, and both are open before `else`, where the line breaks.
(ite_expr
  (#query_name! "hug-one-branch")
  (#scope_id! "first-branch")
  t1: (_) @prepend_begin_scope @append_end_measuring_scope
  "else" @prepend_end_scope)

(ite_expr
  (#query_name! "hug-one-branch")
  (#scope_id! "second-branch")
  "else" @prepend_begin_scope
  t2: (_) @prepend_begin_measuring_scope @append_end_scope)

(ite_expr
  (#query_name! "hug-one-branch")
  (#scope_id! "second-branch")
  (#multi_line_scope_only! "first-branch")
  "else" @prepend_spaced_scoped_softline)

; Nothing hangs inside a condition, where it would hide the `then`.
(infix_expr
  (#query_name! "no-hang-in-condition")
  (#scope_id! "call")
  (#try! "no-hang")
  (applicative t1: (applicative t2: (_))) @fit_scope
  (#in-field? @fit_scope "cond"))

(infix_expr
  (#query_name! "no-hang-in-condition")
  (#scope_id! "operators")
  (#try! "no-hang")
  (#width_only!)
  op: _ @fit_scope
  (#in-field? @fit_scope "cond"))

; ---- Indentation ----

; The later lines of an array's element are indented, so that they do not read as elements: `a⏎  |> f,`.
((infix_expr t1: (_) op: _ @prepend_scoped_indent) @_chain
  (#query_name! "indent-continued-elements")
  (#scope_id! "operators")
  (#after-token? @_chain "[" ","))

; An `if` below `else # comment` is indented like any other branch.
(ite_expr
  (#query_name! "indent-after-comments")
  "else" @append_indent_start . (comment)
  t2: (term (uni_term (ite_expr))) @append_indent_end)

; So is an `=` below a comment, unless annotations on their own lines have indented it already.
([(field_def (field_path) @append_indent_start . (comment) "=" (term) @append_indent_end !ann)
  (let_binding (pattern) @append_indent_start . (comment) "=" (term) @append_indent_end !meta)]
  (#query_name! "indent-after-comments"))

; This scope tells whether they have. `annotations` cannot: a value that ends in a contract opens a second one.
([(field_def (field_path) @append_begin_scope (annot) @fit_scope @append_end_measuring_scope . (comment) "=")
  (let_binding (pattern) @append_begin_scope (annot) @fit_scope @append_end_measuring_scope . (comment) "=")
 ] @append_end_scope
  (#query_name! "indent-after-comments")
  (#scope_id! "annotated-name")
  (#measure! "outside-brackets"))

([(field_def (annot) @append_indent_start . (comment) "=" (term) @append_indent_end)
  (let_binding (annot) @append_indent_start . (comment) "=" (term) @append_indent_end)]
  (#query_name! "indent-after-comments")
  (#single_line_scope_only! "annotated-name"))

; A comment that its author put right under one at the end of a line continues that one, and stays under it.
((comment) @align
  (#query_name! "continued-comments")
  (#align! "continued"))
