; The first `|` or `:` of consecutive one-line fields stand in one column.
; A name that is far longer than the others ends the run.
;
; Example:
;   {
;     id | Number,
;     nicknames | Array String | optional,
;     age : Number = 3,
;   }
; Becomes:
;   {
;     id        | Number,
;     nicknames | Array String | optional,
;     age       : Number = 3,
;   }
;
; Example (enable: [align-fields]):
;   {
;     id | Number = 7,
;     nickname | Dyn = "web",
;   }
; Becomes:
;   {
;     id       | Number = 7,
;     nickname | Dyn    = "web",
;   }
;
; Unchanged:
;   {
;     id | Number,
;     "a very long key that somebody copied from a ticket" | String,
;   }
([(uni_record [(field_decl) (last_field)] @align_row)
  (field_def (annot) @align)]
  (#query_name! "align-contracts")
  (#align! "without-outliers"))
