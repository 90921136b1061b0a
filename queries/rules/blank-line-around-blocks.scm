; A blank line separates a field that spans lines from its neighbours. The comments above a field stay with it.
;
; Example:
;   {
;     name = "web",
;     # Both are open.
;     ports = [
;       80,
;       443,
;     ],
;     replicas = 3,
;   }
; Becomes:
;   {
;     name = "web",
;
;     # Both are open.
;     ports = [
;       80,
;       443,
;     ],
;
;     replicas = 3,
;   }
([(uni_record (field_decl (_) @prepend_blank_line) @_field)
  (uni_record (last_field (field_decl (_) @prepend_blank_line)) @_field)]
  (#query_name! "blank-line-around-blocks")
  (#multi_line_only!)
  (#preceded-by? @_field ","))

(uni_record
  (#query_name! "blank-line-around-blocks")
  (#multi_line_only!)
  (field_decl (_) @append_blank_line)
  [(field_decl) (last_field)])
