; Brackets that span lines end in a comma, so that adding an item changes one line.
;
; Example:
;   {
;     ports = [80, 443],
;     hosts = [
;       "a",
;       "b" # the spare
;     ]
;   }
; Becomes:
;   {
;     ports = [80, 443],
;     hosts = [
;       "a",
;       "b", # the spare
;     ],
;   }
([(uni_record (last_field (field_decl)) @append_delimiter)
  (match_expr (match_branch) @append_delimiter)
  (type_atom (enum) @append_delimiter)
  (record_pattern (last_field_pat (field_pattern)) @append_delimiter)
  (array_pattern (last_elem_pat (pattern)) @append_delimiter)
  (record_include_list (ident) @append_delimiter)]
  (#query_name! "trailing-commas")
  (#not-followed-by? @append_delimiter "," ";")
  (#multi_line_only!)
  (#delimiter! ","))

(atom
  (#query_name! "trailing-commas")
  (term) @append_delimiter
  (#followed-by? @append_delimiter "]")
  (#not-wraps? @append_delimiter "uni_record")
  (#multi_line_only!)
  (#delimiter! ","))

; A record goes by whether the `]` after it is on a line of its own, which it is not in `[{⏎ … }]`.
((atom (term) @append_begin_scope) @append_end_scope
  (#query_name! "trailing-commas")
  (#scope_id! "array-end")
  (#followed-by? @append_begin_scope "]")
  (#wraps? @append_begin_scope "uni_record"))

(atom
  (#query_name! "trailing-commas")
  (term) @append_delimiter
  (#followed-by? @append_delimiter "]")
  (#wraps? @append_delimiter "uni_record")
  (#multi_line_scope_only! "array-end")
  (#delimiter! ","))
