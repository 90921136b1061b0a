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
((atom (term) @prepend_fill_softline) @_array
  (#query_name! "fill-arrays")
  (#children-wrap? @_array
    "ident" "record_operation_chain" "num_literal" "-" "bool" "null" "str_chunks_single" "enum_tag")
  (#preceded-by? @prepend_fill_softline ","))
