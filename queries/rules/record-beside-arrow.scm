; A record, an array or a variant that spans lines starts beside its `=>`.
; The scope `value` runs from the arrow to the end of the body. Here it is measured only up to the body's start.
;
; Example:
;   match {
;     'Small =>
;       {
;         cores = 2,
;       },
;     _ =>
;       'Error {
;         message = "unknown size",
;       },
;   }
; Becomes:
;   match {
;     'Small => {
;       cores = 2,
;     },
;     _ => 'Error {
;       message = "unknown size",
;     },
;   }
([(match_branch "=>" . (term) @prepend_end_measuring_scope @fit_scope)
  (fun_expr "=>" . (term) @prepend_end_measuring_scope @fit_scope)]
  (#query_name! "record-beside-arrow")
  (#scope_id! "value")
  (#try! "gather")
  (#wraps? @fit_scope "uni_record" "[" "enum_variant"))
