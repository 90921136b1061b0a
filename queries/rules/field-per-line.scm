; A record with two or more fields is always broken.
(uni_record
  (#query_name! "field-per-line")
  (field_decl)
  [(field_decl) (last_field (field_decl))]
  "}" @prepend_hardline)
