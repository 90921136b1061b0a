; `#note` becomes `# note`. `#!`, `###`, directives such as `#:schema` and rulers such as `#-----` are left.
;
; Example:
;   #!/usr/bin/env nickel
;   #:schema ./ports.json
;   ### Ports
;   #--------
;   [80] #plain
; Becomes:
;   #!/usr/bin/env nickel
;   #:schema ./ports.json
;   ### Ports
;   #--------
;   [80] # plain
;
; Example: 1 #--force is needed
; Becomes: 1 # --force is needed
;
; Unchanged: 1 #=== Ports ===
; Unchanged: 1 #────────
((comment) @rewrite
  (#query_name! "space-after-hash")
  (#replace! "^#(?=[^\\s#!:])(?![-=*~+_]{3}|[-=*~+]+$|(\\W)\\1{3})" "# "))
