; The comments at the ends of consecutive lines stand in one column. One that is far from the others ends the run.
; With tabs, so does a line at another depth.
;
; Example (edition: 2):
;   [
;     80, # plain
;     8443, # encrypted
;     std.array.first (std.record.values spare_ports), # for tests
;   ]
; Becomes:
;   [
;     80,   # plain
;     8443, # encrypted
;     std.array.first (std.record.values spare_ports), # for tests
;   ]
((comment) @align
  (#query_name! "align-comments")
  (#align! "without-outliers" "same-tabs"))
