; A conditional whose three parts are each on one line is put on one line, if the line width allows.
;
; Example:
;   if debug then
;     "verbose"
;   else if quiet then
;     "silent"
;   else
;     "normal"
; Becomes:
;   if debug then "verbose" else if quiet then "silent" else "normal"
(ite_expr
  (#query_name! "one-line-if")
  (#scope_id! "if")
  (#try! "join")
  "if" @fit_scope)

; An `else if` is joined only with the conditional that it continues.
(ite_expr
  (#query_name! "one-line-if")
  (#scope_id! "if")
  (#try! "with-outer")
  t2: (term (uni_term (ite_expr "if" @fit_scope))))

; In the compact style, a condition may stand below its `if`.
;
; Example (style: compact):
;   if
;     debug
;   then
;     1
;   else
;     0
; Becomes: if debug then 1 else 0
(ite_expr
  (#query_name! "one-line-if")
  (#scope_id! "if-condition")
  (#try! "join")
  "if" . (term) @fit_scope)
