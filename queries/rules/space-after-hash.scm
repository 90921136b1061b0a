; `#note` becomes `# note`. `#!` and `###` are left.
((comment) @rewrite
  (#query_name! "space-after-hash")
  (#replace! "^#(?=[^\\s#!])" "# "))
