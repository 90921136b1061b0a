[(colour) (text)] @leaf
(comment) @prepend_input_softline @append_input_softline @multi_line_indent_all
[(entry) (comment)] @allow_blank_line_before
(document (entry) @prepend_hardline)
"=" @prepend_space @append_space
(list "[" @append_empty_softline @append_indent_start "]" @prepend_empty_softline @prepend_indent_end)
(list "," @append_spaced_softline)
(block "{" @append_indent_start "}" @prepend_spaced_softline @prepend_indent_end)
(block (entry) @prepend_spaced_softline)
(entry value: (_) @append_delimiter . ";"? @do_nothing (#delimiter! ";"))
