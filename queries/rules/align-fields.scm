; The `=` of consecutive one-line fields stand in one column. A blank line or a field that spans lines ends the run.
;
; Example:
;   {
;     name = "web",
;     # Per zone.
;     replicas = 3,
;
;     id = 7,
;     owner = "ops",
;   }
; Becomes:
;   {
;     name     = "web",
;     # Per zone.
;     replicas = 3,
;
;     id    = 7,
;     owner = "ops",
;   }
([(uni_record [(field_decl) (last_field)] @align_row)
  (field_def "=" @align)]
  (#query_name! "align-fields"))
