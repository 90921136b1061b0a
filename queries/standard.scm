; The standard style: the layout of `nickel format`, oddities included, so that the two never fight over a file.
;
; Patterns that share a name are one rule, and are disabled or replaced together. In the examples, ⏎ is a line break.

; ---- Text that is never touched ----

; Strings are printed as written, with the code in their interpolations.
([(str_chunks_single) (str_chunks_multi) (static_string) (quoted_enum_tag)] @leaf
  (#query_name! "strings"))

; A comment ends its line. One that stood on a line of its own still does.
((comment) @prepend_input_softline @append_hardline
  (#query_name! "comments"))

; ---- Blank lines ----

; One blank line is kept before a comment.
((comment) @allow_blank_line_before
  (#query_name! "blank-line-before-comment"))

; One blank line is kept before a field.
(uni_record
  (#query_name! "blank-line-before-field")
  [(field_decl) (last_field)] @allow_blank_line_before)

; One blank line is kept right after `in`.
(let_expr
  (#query_name! "blank-line-after-in")
  (let_in_block) . (term) @allow_blank_line_before)

; ---- Spaces ----

; Keywords have a space on both sides, even inside square brackets: `[ null, a]`.
([
  "let" "rec" "in" "if" "then" "else" "fun" "match" "forall" "import" "include"
  "null" "true" "false" "Array" "Dyn" "Number" "Bool" "String"
  "doc" "priority" "default" "force" "optional" "not_exported"
 ] @prepend_space @append_space
  (#query_name! "keyword-spaces"))

; `a = b`, `a => b`, `a | B`, `a : B`, `a ? b`
(["=" "=>" "|" ":" "?"] @prepend_space @append_space
  (#query_name! "separator-spaces"))

; `a + b`, `a == b`, `a -> b`
(infix_expr
  (#query_name! "operator-spaces")
  op: _ @prepend_space @append_space)

; `-a`, `!a`
(infix_expr
  (#query_name! "prefix-operator")
  t: (_) @prepend_antispace)

; No space before a comma or a semicolon.
(["," ";"] @prepend_antispace
  (#query_name! "no-space-before-comma"))

; `'Some x`
(enum_variant
  (#query_name! "variant-space")
  arg: (_) @prepend_space)

(enum_variant_pattern
  (#query_name! "variant-space")
  pat: (_) @prepend_space)

; `whole @ { part }`
([(pattern "@" @prepend_space @append_space)
  (pattern_fun "@" @prepend_space @append_space)
  (pattern_or_branch "@" @prepend_space @append_space)]
  (#query_name! "alias-spaces"))

; ---- Brackets ----

; `{ a = 1 }`, or one field to a line.
(uni_record
  (#query_name! "record-brackets")
  "{" @append_spaced_softline @append_indent_start
  "}" @prepend_spaced_softline @prepend_indent_end)

; The pattern `{ a, b }`, or one field to a line.
(record_pattern
  (#query_name! "record-pattern-brackets")
  "{" @append_spaced_softline @append_indent_start
  "}" @prepend_spaced_softline @prepend_indent_end)

; `match { a => b }`, or one arm to a line. A comment before the brace leaves the arms unindented.
(match_expr
  (#query_name! "match-brackets")
  . "{" @append_spaced_softline @append_indent_start
  "}" @prepend_spaced_softline @prepend_indent_end)

; `{ _ : T }` and `[| 'A, 'B |]`, or one row to a line.
(type_atom
  (#query_name! "type-brackets")
  ["{" "[|"] @append_spaced_softline @append_indent_start
  ["}" "|]"] @prepend_spaced_softline @prepend_indent_end)

; `[a, b]`, or one element to a line.
(atom
  (#query_name! "array-brackets")
  "[" @append_empty_softline @append_indent_start
  "]" @prepend_empty_softline @prepend_indent_end)

; The pattern `[a, b]`, or one element to a line.
(array_pattern
  (#query_name! "array-pattern-brackets")
  "[" @append_empty_softline @append_indent_start
  "]" @prepend_empty_softline @prepend_indent_end)

; `include [a, b]`, or one name to a line.
(record_include_list
  (#query_name! "include-brackets")
  . "[" @append_empty_softline @append_indent_start
  "]" @prepend_empty_softline @prepend_indent_end)

; `{}` and `[]`, however they were written.
([(uni_record "{" @append_antibreak @append_antispace . "}")
  (record_pattern "{" @append_antibreak @append_antispace . "}")
  (match_expr "{" @append_antibreak @append_antispace . "}")
  (atom "[" @append_antibreak . "]")
  (array_pattern "[" @append_antibreak . "]")
  (record_include_list "[" @append_antibreak . "]")]
  (#query_name! "empty-brackets"))

; In brackets that span lines, each item is on its own line. Beside a comment, the comment decides.
(["," ";"] @append_spaced_softline
  (#query_name! "item-per-line")
  (#not-parent? @append_spaced_softline "let_in_block")
  (#not-followed-by? @append_spaced_softline "comment")
  (#not-preceded-by? @append_spaced_softline "comment"))

; `(a)`. Parentheses that span lines close on a line of their own.
(atom
  (#query_name! "parentheses")
  "(" @append_antispace
  ")" @prepend_antispace @prepend_empty_softline)

; What parentheses hold is indented on its own lines, unless it is a function or has brackets of its own.
(atom
  (#query_name! "parentheses-indent")
  "(" @append_empty_softline @append_indent_start
  [(uni_term) (curried_op)] @_content
  ")" @prepend_indent_end
  (#not-wraps? @_content "fun_expr" "match_expr" "uni_record" "str_chunks" "[" "[|" "("))

; ---- Definitions ----

; A value that spans lines, or that its author moved down, starts on the next line, indented.
; A function, a string, and a value in brackets stay beside the `=`.
([(field_def "=" @prepend_begin_scope @append_spaced_scoped_softline @append_scoped_indent . (term) @_value)
  (let_binding "=" @prepend_begin_scope @append_spaced_scoped_softline @append_scoped_indent . (term) @_value)
 ] @append_end_scope
  (#query_name! "value-on-next-line")
  (#scope_id! "value")
  (#not-wraps? @_value "fun_expr" "match_expr" "uni_record" "str_chunks" "[" "[|" "("))

; After `= # comment`, any value is indented.
([(field_def "=" @append_indent_start . (comment) (term) @append_indent_end)
  (let_binding "=" @append_indent_start . (comment) (term) @append_indent_end)]
  (#query_name! "value-after-comment"))

; ---- Annotations ----

; If a line breaks between a name and the end of its annotations, each gets a line of its own, indented.
; So does the `=` that follows.
([(field_def (field_path) @append_begin_scope (annot) @prepend_scoped_indent @append_end_measuring_scope)
  (let_binding (pattern) @append_begin_scope (annot) @prepend_scoped_indent @append_end_measuring_scope)
 ] @append_end_scope
  (#query_name! "annotation-per-line")
  (#scope_id! "annotations"))

([(annotated_infix_expr (infix_expr) @append_begin_scope (annot) @prepend_scoped_indent @append_end_scope)
  (field_pattern (ident) @append_begin_scope (annot) @prepend_scoped_indent @append_end_scope)
  (record_include (ident) @append_begin_scope (annot) @prepend_scoped_indent @append_end_scope)
  (annot (annot_atom) @prepend_spaced_scoped_softline)
  (field_def (annot) "=" @prepend_spaced_scoped_softline)
  (let_binding (annot) "=" @prepend_spaced_scoped_softline)]
  (#query_name! "annotation-per-line")
  (#scope_id! "annotations"))

; Where a definition with a value has its annotations on their own lines, so has every `=` after a pattern's annotations
; inside it: `{ a | Number⏎ = b }`.
([(field_def (field_path) @append_begin_scope (annot) @append_end_measuring_scope "=")
  (let_binding (pattern) @append_begin_scope (annot) @append_end_measuring_scope)
 ] @append_end_scope
  (#query_name! "pattern-equals")
  (#scope_id! "definition"))

(field_pattern
  (#query_name! "pattern-equals")
  (#scope_id! "definition")
  (annot) . "=" @prepend_spaced_scoped_softline)

; `forall a b.⏎  a -> b`
(forall
  (#query_name! "forall")
  "." @append_spaced_softline @append_indent_start
  (types) @append_indent_end)

(forall
  (#query_name! "forall")
  (ident) @prepend_space)

; ---- Let ----

; A `let` that spans lines has its `in` on a line of its own, unless a comment comes before its first binding.
(let_in_block
  (#query_name! "in-on-own-line")
  . (let_binding)
  "in" @prepend_spaced_softline)

; Several bindings get a line each, indented.
(let_in_block
  (#query_name! "let-block")
  . (let_binding) @prepend_spaced_softline @prepend_indent_start
  (let_binding)
  "in" @prepend_indent_end)

(let_in_block
  (#query_name! "let-block")
  "," @append_spaced_softline)

; A body that spans lines, or that its author moved down, starts on the line after `in`.
; With a comment before its first binding, or after its only one, a `let` follows the `let` around it instead.
(let_expr
  (#query_name! "let-body")
  (#scope_id! "let-body")
  [(let_in_block . (let_binding) . "in") (let_in_block . (let_binding) (let_binding))] @append_begin_scope
  (term) @append_end_scope)

(let_expr
  (#query_name! "let-body")
  (#scope_id! "let-body")
  (let_in_block) @append_spaced_scoped_softline
  . (term))

; ---- Functions and matches ----

; `fun a b => …`: the parameters stay on one line.
(fun_expr
  (#query_name! "parameters")
  (pattern_fun) @prepend_space)

; A body that spans lines, or that its author moved down, starts on the next line, indented.
(fun_expr
  (#query_name! "function-body")
  (#scope_id! "value")
  "=>" @prepend_begin_scope @append_spaced_scoped_softline @append_scoped_indent
  . (term) @append_end_scope)

(fun_expr
  (#query_name! "function-body")
  "=>" @append_indent_start . (comment) (term) @append_indent_end)

; An arm's body that spans lines, or that its author moved down, starts on the next line, indented.
; A comment after the arrow moves down too.
(match_branch
  (#query_name! "arm-body")
  (#scope_id! "value")
  "=>" @prepend_begin_scope @append_spaced_scoped_softline @append_scoped_indent
  (term) @append_end_scope)

; The later lines of a guard are indented.
(pattern_guard
  (#query_name! "guard-indent")
  "if" @append_indent_start
  (term) @append_indent_end)

; `'A or 'B`
("or" @prepend_space @append_space
  (#query_name! "or-spaces"))

; The alternatives of an arm get a line each if they span lines, unless they are in parentheses.
(match_branch
  (#query_name! "alternative-per-line")
  (pattern (or_pattern (or_pattern_unparens "or" @prepend_spaced_softline))))

; ---- Calls ----

; `f a`. A sole argument stays beside its function.
(applicative
  (#query_name! "argument-space")
  t2: (_) @prepend_space)

; If a call with more arguments spans lines, each gets a line of its own, indented. A comment between them is not.
(infix_expr
  (#query_name! "argument-per-line")
  (#scope_id! "call")
  (applicative t1: (applicative t2: (_))) @prepend_begin_scope @append_end_scope)

([(applicative t1: (applicative t2: (_)) t2: (_) @prepend_indent_start @append_indent_end)
  (applicative t1: (applicative t1: (applicative !t2) t2: (_) @prepend_indent_start @append_indent_end))]
  (#query_name! "argument-per-line")
  (#multi_line_scope_only! "call"))

([(applicative t1: (applicative t2: (_)) t2: (_) @prepend_spaced_scoped_softline)
  (applicative t1: (applicative t1: (applicative !t2) t2: (_) @prepend_spaced_scoped_softline))]
  (#query_name! "argument-per-line")
  (#scope_id! "call"))

; ---- Conditionals ----

; `if a then b else c` on one line, or each branch indented on its own lines.
((ite_expr) @prepend_begin_scope @append_end_scope
  (#query_name! "if-branches")
  (#scope_id! "if"))

(ite_expr
  (#query_name! "if-branches")
  (#scope_id! "if")
  "then" @append_spaced_scoped_softline
  "else" @prepend_spaced_scoped_softline)

(ite_expr
  (#query_name! "if-branches")
  (#multi_line_scope_only! "if")
  "then" @append_indent_start
  "else" @prepend_indent_end)

; `else if` stays on one line, and its branches are not indented further.
(ite_expr
  (#query_name! "if-branches")
  (#scope_id! "if")
  "else" @append_spaced_scoped_softline @append_scoped_indent
  t2: (_) @_branch
  (#not-wraps? @_branch "ite_expr"))

; ---- Operators ----

; In an expression that spans lines, a line starts at every operator, whatever its precedence.
; Comparisons and `->` never start one, and neither does an operator that a comment follows.
(uni_term
  (#query_name! "operator-per-line")
  (#scope_id! "operators")
  [(infix_expr) (annotated_infix_expr)] @prepend_begin_scope @append_end_scope @_expression
  (#not-wraps? @_expression "ident" "num_literal" "bool" "str_chunks" "enum_tag"))

(infix_expr
  (#query_name! "operator-per-line")
  (#scope_id! "operators")
  op: [
    (infix_b_op_2) (infix_b_op_3) (infix_b_op_4) (infix_b_op_6) (infix_lazy_b_op_9) (infix_lazy_b_op_10)
  ] @prepend_spaced_scoped_softline
  . (infix_expr))

; ---- Line width ----
; These rules only choose among the layouts above, so `nickel format` accepts what they give.

; `else if` breaks when the conditional that it continues does.
(ite_expr
  (#query_name! "else-if-together")
  (#scope_id! "if")
  (#try! "with-outer")
  (#width_only!)
  t2: (term (uni_term (ite_expr "if" @fit_scope))))

; A chain of `let`s is on one line, or each starts a line and so does their body.
((let_expr (let_in_block) @append_spaced_scoped_softline . (term)) @prepend_begin_scope @append_end_scope
  (#query_name! "lets-together")
  (#scope_id! "let-chain")
  (#width_only!))

(let_expr
  (#query_name! "lets-together")
  (#scope_id! "let-chain")
  (#try! "with-outer")
  (#width_only!)
  t2: (term (uni_term (let_expr (let_in_block) @fit_scope . (term)))))

; A text that is too long wherever it stands is not moved: `url = "https://…"`.
((term) @break_only_to_fit
  (#query_name! "no-useless-break")
  (#width_only!)
  (#root? @break_only_to_fit))

; In a reflow, a comma after the last item keeps the brackets open. Beside a comment, the comment decides.
("," @append_hardline
  (#query_name! "trailing-comma-keeps-open")
  (#reflow_only!)
  (#followed-by? @append_hardline "}" "]" "|]")
  (#not-followed-by? @append_hardline "comment")
  (#not-preceded-by? @append_hardline "comment"))
