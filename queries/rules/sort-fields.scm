; The fields of every record are sorted by name, each with its comments. A blank line ends a run.
;
; Example:
;   {
;     # Who to call.
;     owner = "ops",
;     name = "web", # not the host's
;
;     tls.key = "k",
;     id = 7,
;     tls.cert = "c"
;   }
; Becomes:
;   {
;     name = "web", # not the host's
;     # Who to call.
;     owner = "ops",
;
;     id = 7,
;     tls.cert = "c",
;     tls.key = "k"
;   }
;
; Unchanged: { tls.key = "k", tls = base }
; Unchanged: { zone = 1, "%{name}" = 2, age = 3 }
((field_decl [(field_def path: (field_path) @sort.key) (record_include id: (ident) @sort.key)]) @sort
  (#query_name! "sort-fields")
  ; A name that is computed, or that can be spelled in several ways, may be that of another field. So it stays.
  (#not-contains? @sort.key "chunk_expr" "str_esc_char" "str_chunks_multi"))
