; Brackets on one line do not end in a comma.
;
; Example: { ports = [80, 443,], }
; Becomes: { ports = [80, 443] }
("," @delete
  (#query_name! "no-comma-before-bracket")
  (#followed-by? @delete "}" "]" "|]")
  (#single_line_only!))
