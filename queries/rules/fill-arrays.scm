; A broken array of names, literals or tags fills its lines, to the line width or to 80 columns.
;
; Example:
;   [
;     "checkout",
;     "toolchain",
;     "cache",
;     "build",
;     "unit-tests",
;     "integration-tests",
;     "publish",
;   ]
; Becomes:
;   [
;     "checkout", "toolchain", "cache", "build", "unit-tests", "integration-tests",
;     "publish",
;   ]
;
; Example:
;   [
;     1,
;     2,
;
;     3,
;     4,
;     # The spare.
;     5,
;   ]
; Becomes:
;   [
;     1, 2,
;
;     3, 4,
;     # The spare.
;     5,
;   ]
((atom (term) @prepend_fill_softline @allow_blank_line_before) @_array
  (#query_name! "fill-arrays")
  (#children-wrap? @_array
    "ident" "record_operation_chain" "num_literal" "-" "bool" "null" "str_chunks_single" "enum_tag")
  (#preceded-by? @prepend_fill_softline ","))

; An element that has a line and a comment to itself keeps that line. The scope runs from the element to the comment.
;
; Example:
;   [
;     1,
;     2,
;     3, # odd
;     4,
;     5 # the last
;   ]
; Becomes:
;   [
;     1, 2,
;     3, # odd
;     4,
;     5 # the last
;   ]
;
; Unchanged:
;   [
;     1, 2, 3, # all three
;     4,
;   ]
(atom
  (#query_name! "fill-arrays")
  (#scope_id! "commented-element")
  (term) @prepend_begin_scope . (comment) @prepend_end_scope)

(atom
  (#query_name! "fill-arrays")
  (#single_line_scope_only! "commented-element")
  (#line_break_only!)
  (term) @prepend_hardline . (comment))
