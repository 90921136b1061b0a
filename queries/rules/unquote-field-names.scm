; `"port" = 1` becomes `port = 1` where that is the same name. A keyword keeps its quotes.
;
; Example: { "port" = 1, "tls"."key" = 2, "if" = 3, "two words" = 4 }
; Becomes: { port = 1, tls.key = 2, "if" = 3, "two words" = 4 }
(field_path_elem
  (#query_name! "unquote-field-names")
  (str_chunks (str_chunks_single) @rewrite)
  (#replace!
    "^\"(?!(?:let|rec|in|fun|if|then|else|match|import|include|forall|null|true|false|Dyn|Number|Bool|String|Array)\")(_*[a-zA-Z][\\w'-]*)\"$"
    "$1"))
