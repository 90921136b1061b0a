; The fields of a record below `# fmt: sort` are sorted, as `sort-fields` sorts those of every record.
;
; Example:
;   {
;     name = "web",
;     # fmt: sort
;     env = { PORT = "80", HOME = "/srv" },
;   }
; Becomes:
;   {
;     name = "web",
;     # fmt: sort
;     env = { HOME = "/srv", PORT = "80" },
;   }
;
; Unchanged:
;   # fmt: sort
;   let env = { HOME = "/srv", LIMITS = { soft = 1, hard = 2 } } in
;   { name = "web", env = env }
((uni_record
  [
    (field_decl [(field_def path: (field_path) @sort.key) (record_include id: (ident) @sort.key)]) @sort
    (last_field
      (field_decl [(field_def path: (field_path) @sort.key) (record_include id: (ident) @sort.key)]) @sort)
  ]) @_record
  (#query_name! "sort-marked")
  ; The comment reaches neither the records inside a marked one, nor the body of a marked `let`.
  (#below-comment? @_record "^#\\s*fmt:\\s*sort(\\s|$)" "uni_record" "let_expr")
  ; A name that is computed, or that can be spelled in several ways, may be that of another field. So it stays.
  (#not-contains? @sort.key "chunk_expr" "str_esc_char" "str_chunks_multi"))
