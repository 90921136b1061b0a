; Brackets on one line do not end in a comma.
("," @delete
  (#query_name! "no-comma-before-bracket")
  (#followed-by? @delete "}" "]" "|]")
  (#single_line_only!))
