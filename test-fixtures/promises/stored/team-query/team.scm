; Adds a rule that inserts text.
(uni_record
  (#query_name! "record-trailing-comma")
  (#multi_line_only!)
  (#delimiter! ",")
  (last_field (field_decl)) @append_delimiter)

; Replaces a built-in rule.
(atom
  (#query_name! "array-brackets")
  "[" @append_spaced_softline @append_indent_start
  "]" @prepend_spaced_softline @prepend_indent_end)

; Cancels what a built-in rule asks for.
(annot_atom
  (#query_name! "tight-colon")
  ":" @prepend_antispace)
