; Wherever the style keeps a blank line, it keeps up to two.
;
; Example:
;   {
;     name = "web",
;
;
;
;     replicas = 3,
;   }
; Becomes:
;   {
;     name = "web",
;
;
;     replicas = 3,
;   }
((term) @limit_blank_lines
  (#query_name! "two-blank-lines")
  (#root? @limit_blank_lines)
  (#blank_lines! "2"))
