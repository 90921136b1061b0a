; The `=>` of consecutive one-line match arms stand in one column. A blank line or an arm that spans lines ends the run.
((match_branch "=>" @align) @align_row
  (#query_name! "align-arms"))
