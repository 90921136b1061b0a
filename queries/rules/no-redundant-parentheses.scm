; No parentheses round a name, a literal, a record or an array, nor round a whole value or condition.
;
; Example:
;   {
;     size = (if (count > 1) then scale (count) ([2]) else (1 + 2) * 3),
;     tagged = ('Some) (1),
;   }
; Becomes:
;   {
;     size = if count > 1 then scale count [2] else (1 + 2) * 3,
;     tagged = ('Some) 1,
;   }
(atom
  (#query_name! "no-redundant-parentheses")
  "(" @delete . (uni_term) @_content . ")" @delete
  (#wraps? @_content
    "ident" "record_operation_chain" "type_builtin" "num_literal" "bool" "null" "str_chunks" "uni_record" "[" "("))

(term
  (#query_name! "no-redundant-parentheses")
  (uni_term (infix_expr (applicative !t2 (record_operand (atom "(" @delete . (uni_term) . ")" @delete))))))

; A tag keeps them at the start of a call, since `('A) x` is not the variant `'A x`.
([(infix_expr (applicative !t2 (record_operand (atom "(" @delete . (uni_term) @_content . ")" @delete))))
  (applicative t2: (record_operand (atom "(" @delete . (uni_term) @_content . ")" @delete)))
  (enum_variant arg: (record_operand (atom "(" @delete . (uni_term) @_content . ")" @delete)))]
  (#query_name! "no-redundant-parentheses")
  (#wraps? @_content "enum_tag"))
