; The `=>` of consecutive one-line match arms stand in one column. One that is far from the others ends the run.
;
; Example (edition: 2):
;   match {
;     'Small => 2,
;     'Enormous => 64,
;     { cores, memory, storage, network, .. } if cores > 0 => cores,
;   }
; Becomes:
;   match {
;     'Small    => 2,
;     'Enormous => 64,
;     { cores, memory, storage, network, .. } if cores > 0 => cores,
;   }
((match_branch "=>" @align) @align_row
  (#query_name! "align-arms")
  (#align! "without-outliers"))
