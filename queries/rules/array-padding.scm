; A space just inside the brackets of an array, unless it is empty: `[ 1, 2 ]`.
;
; Example: fun [first, ..] => { ports = [first, 443], hosts = [] }
; Becomes: fun [ first, .. ] => { ports = [ first, 443 ], hosts = [] }
;
; Example (style: compact): { include [a, b], c = [null] }
; Becomes: { include [ a, b ], c = [ null ] }
([(atom "[" @append_space . (_) "]" @prepend_space)
  (array_pattern "[" @append_space . (_) "]" @prepend_space)
  (record_include_list "[" @append_space . (_) "]" @prepend_space)]
  (#query_name! "array-padding")
  (#instead_of! "no-array-padding"))
