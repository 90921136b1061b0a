; A record with two or more fields is always broken.
;
; Example:
;   { size = { width = 3 }, visible = true }
; Becomes:
;   {
;     size = { width = 3 },
;     visible = true
;   }
(uni_record
  (#query_name! "field-per-line")
  (field_decl)
  [(field_decl) (last_field (field_decl))]
  "}" @prepend_hardline)
