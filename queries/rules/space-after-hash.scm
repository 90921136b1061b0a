; `#note` becomes `# note`. `#!` and `###` are left.
;
; Example:
;   #!/usr/bin/env nickel
;   ### Ports
;   [80] #plain
; Becomes:
;   #!/usr/bin/env nickel
;   ### Ports
;   [80] # plain
((comment) @rewrite
  (#query_name! "space-after-hash")
  (#replace! "^#(?=[^\\s#!])" "# "))
