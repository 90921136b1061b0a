; No space just inside braces: `{width = 3, height = 4}`.
;
; Example: fun { width } => { size | { _ : Number } = { x = width } }
; Becomes: fun {width} => {size | {_ : Number} = {x = width}}
([(uni_record "{" @append_antispace "}" @prepend_antispace)
  (record_pattern "{" @append_antispace "}" @prepend_antispace)
  (match_expr "{" @append_antispace "}" @prepend_antispace)
  (type_atom "{" @append_antispace "}" @prepend_antispace)]
  (#query_name! "no-brace-padding"))
