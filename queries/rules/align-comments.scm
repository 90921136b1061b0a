; The comments at the ends of consecutive lines stand in one column.
((comment) @align
  (#query_name! "align-comments"))
