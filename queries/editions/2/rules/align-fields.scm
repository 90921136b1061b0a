; The `=` of consecutive one-line fields stand in one column. One that is far from the others ends the run.
; `| default = value` is never padded.
;
; Example (edition: 2):
;   {
;     id = 7,
;     port | default = 80,
;     name = "web",
;     owner | doc "The team that is paged when it fails" = "ops",
;   }
; Becomes:
;   {
;     id   = 7,
;     port | default = 80,
;     name = "web",
;     owner | doc "The team that is paged when it fails" = "ops",
;   }
([(uni_record [(field_decl) (last_field)] @align_row)
  (field_def !ann "=" @align)]
  (#query_name! "align-fields")
  (#align! "without-outliers"))

(field_def
  (#query_name! "align-fields")
  (annot) @_annotations
  "=" @align
  (#not-ends-with? @_annotations "default"))
