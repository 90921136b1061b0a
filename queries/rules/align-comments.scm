; The comments at the ends of consecutive lines stand in one column.
;
; Example:
;   [
;     80, # plain
;     8443, # encrypted
;   ]
; Becomes:
;   [
;     80,   # plain
;     8443, # encrypted
;   ]
((comment) @align
  (#query_name! "align-comments"))
