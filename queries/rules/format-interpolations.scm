; Code inside a `%{ … }` that is on one line gets the usual spaces, and never a line break.
;
; Example: "%{ host }:%{std.to_string(port+1)}"
; Becomes: "%{host}:%{std.to_string (port + 1)}"
;
; Unchanged (lineWidth: 20): "%{std.string.join ", " [first, second]}"
((chunk_expr) @injection.content
  (#query_name! "format-interpolations")
  (#set! injection.language "nickel")
  (#set! injection.between-delimiters)
  (#set! injection.one-line))
