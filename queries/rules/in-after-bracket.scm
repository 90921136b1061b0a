; `in` stands beside the bracket that ends a `let`'s value: `} in`, `) in`.
;
; Example:
;   let server = {
;     port = 80,
;   }
;   in
;   let Even =
;     std.contract.from_predicate (fun n =>
;       n % 2 == 0
;     )
;   in
;   server.port | Even
; Becomes:
;   let server = {
;     port = 80,
;   } in
;   let Even =
;     std.contract.from_predicate (fun n =>
;       n % 2 == 0
;     ) in
;   server.port | Even
(let_in_block
  (#query_name! "in-after-bracket")
  . (let_binding t1: (_) @_value)
  . "in" @prepend_antibreak
  (#ends-with? @_value "}" "]" "|]" ")" "str_chunks_multi")
  (#not-wraps? @_value "ite_expr" "let_expr"))
