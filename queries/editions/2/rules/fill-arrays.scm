; A reflow forgets whether an element with a comment beside it had its line to itself. So it always gets one.
;
; Example (edition: 2, reflow: true):
;   [1, 2, 3, # odd
;   4, 5]
; Becomes:
;   [
;     1, 2,
;     3, # odd
;     4, 5
;   ]
(atom
  (#query_name! "commented-element-alone")
  (#single_line_scope_only! "commented-element")
  (#reflow_only!)
  (term) @prepend_hardline . (comment))
