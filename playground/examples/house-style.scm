; Your own rules go on top of the style.

; Products stay tight, as in mathematics: `2*n + 1`.
; Example: 2 * n + 1
; Becomes: 2*n + 1
(infix_expr
  (#query_name! "tight-products")
  op: (_ "*") @prepend_antispace @append_antispace)
