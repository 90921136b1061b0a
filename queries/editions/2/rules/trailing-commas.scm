; In a reflow, the comma after the last of some numbers may be this rule's own, so it does not keep their brackets open.
; They fill their lines, or close up.
;
; Example (style: compact, edition: 2, reflow: true, lineWidth: 16):
;   [
;     1000,
;     2000,
;     3000,
;     4000,
;   ]
; Becomes:
;   [
;     1000, 2000,
;     3000, 4000,
;   ]
((_ "," @append_hardline) @_list
  (#query_name! "trailing-comma-keeps-open")
  (#reflow_only!)
  (#followed-by? @append_hardline "}" "]" "|]")
  (#not-followed-by? @append_hardline "comment")
  (#not-preceded-by? @append_hardline "comment")
  (#not-children-wrap? @_list "num_literal" "-"))

; The comma goes when a reflow closes its brackets up.
;
; Example (edition: 2, reflow: true):
;   [
;     1,
;     2,
;   ]
; Becomes: [1, 2]
("," @delete
  (#query_name! "trailing-comma-closes-up")
  (#reflow_only!)
  (#followed-by? @delete "}" "]" "|]")
  (#single_line_only!))
