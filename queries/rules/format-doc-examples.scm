; Blocks of Nickel in a `doc` string are formatted, as they are in a Markdown file.
;
; Example:
;   {
;     twice
;       | doc m%"
;         ```nickel
;         twice(1+1)
;         # => 4
;         ```
;       "%
;       = fun n => 2 * n,
;   }
; Becomes:
;   {
;     twice
;       | doc m%"
;         ```nickel
;         twice (1 + 1)
;         # => 4
;         ```
;       "%
;       = fun n => 2 * n,
;   }
(annot_atom
  (#query_name! "format-doc-examples")
  (#set! injection.language "markdown")
  (#set! injection.between-delimiters)
  (#set! injection.dedent)
  "doc"
  (static_string (multstr_start)) @injection.content)
