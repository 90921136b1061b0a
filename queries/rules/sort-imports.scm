; Consecutive `let name = import …` are sorted by name. A blank line or any other binding ends a run.
;
; Example:
;   let util = import "util.ncl" in
;   let base = import "base.ncl" in
;   base & util
; Becomes:
;   let base = import "base.ncl" in
;   let util = import "util.ncl" in
;   base & util
;
; Unchanged:
;   let net = import "old.ncl" in
;   let net = import "new.ncl" in
;   let { host, .. } = import "host.ncl" in
;   let base = import "base.ncl" in
;   [base, host, net]
((let_in_block
  (let_binding
    !meta
    pat: (pattern !alias pat: (ident) @sort.key)
    t1: (term (uni_term (infix_expr [(applicative "import") (applicative (applicative (applicative "import")))]))))) @sort
  (#query_name! "sort-imports")
  (#child-count? @sort "= 1" "let_binding"))

; The same among the bindings of one `let`.
;
; Example: let util = import "util.ncl", base = import "base.ncl" in base & util
; Becomes: let base = import "base.ncl", util = import "util.ncl" in base & util
((let_binding
  !meta
  pat: (pattern !alias pat: (ident) @sort.key)
  t1: (term (uni_term (infix_expr [(applicative "import") (applicative (applicative (applicative "import")))])))) @sort
  (#query_name! "sort-imports"))
