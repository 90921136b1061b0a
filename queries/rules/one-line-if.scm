; A conditional whose three parts are each on one line is put on one line, if the line width allows.
(ite_expr
  (#query_name! "one-line-if")
  (#scope_id! "if")
  "if" @join_scope)

; An `else if` is joined only with the conditional that it continues.
(ite_expr
  (#query_name! "one-line-if")
  (#scope_id! "if")
  t2: (term (uni_term (ite_expr "if" @scope_follows_outer))))

; In the compact style, a condition may stand below its `if`.
(ite_expr
  (#query_name! "one-line-if")
  (#scope_id! "if-condition")
  "if" . (term) @join_scope)
