; No padding inside braces. A rule with the name
; of a built-in rule takes its place.
(uni_record
  (#query_name! "record-brackets")
  "{" @append_empty_softline @append_indent_start
  "}" @prepend_empty_softline @prepend_indent_end)
