; The `=>` of consecutive one-line match arms stand in one column. A blank line or an arm that spans lines ends the run.
;
; Example:
;   match {
;     'Small => 2,
;     'Enormous => 64,
;     _ => 8,
;   }
; Becomes:
;   match {
;     'Small    => 2,
;     'Enormous => 64,
;     _         => 8,
;   }
((match_branch "=>" @align) @align_row
  (#query_name! "align-arms"))
