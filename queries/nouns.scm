; What Nickel's nodes are called in the names and comments of the rules that `--suggest-rule` writes.
; This query is no layer of any style. Where several patterns capture a node, the last counts.
; A node that none captures is called by its type, and one whose name is empty is not mentioned.

((uni_record) @_noun (#query_name! "a record"))
((field_def) @_noun (#query_name! "a field"))
((field_decl) @_noun (#query_name! "a field"))
((last_field) @_noun (#query_name! "a field"))
((field_path) @_noun (#query_name! "a field's name"))
((record_include) @_noun (#query_name! "an include"))
((record_include_list) @_noun (#query_name! "an include list"))
((record_operation_chain) @_noun (#query_name! "a field access"))
((atom) @_noun (#query_name! ""))
((atom "[") @_noun (#query_name! "an array"))

((term) @_noun (#query_name! "an expression"))
((uni_term) @_noun (#query_name! "an expression"))
((infix_expr) @_noun (#query_name! "an expression"))
((annotated_infix_expr) @_noun (#query_name! "an annotated expression"))
((applicative) @_noun (#query_name! "a call"))
((applicative "import") @_noun (#query_name! "an import"))
((enum_variant) @_noun (#query_name! "a variant"))
((enum_tag) @_noun (#query_name! "a tag"))
((ident) @_noun (#query_name! "a name"))
([(str_chunks_single) (static_string)] @_noun (#query_name! "a string"))
((str_chunks_multi) @_noun (#query_name! "a multi-line string"))

([(let_expr) (let_in_block)] @_noun (#query_name! "a `let`"))
((let_binding) @_noun (#query_name! "a binding"))
((fun_expr) @_noun (#query_name! "a function"))
((ite_expr) @_noun (#query_name! "a conditional"))
((match_expr) @_noun (#query_name! "a match"))
((match_branch) @_noun (#query_name! "a match arm"))
((pattern_guard) @_noun (#query_name! "a guard"))

((annot) @_noun (#query_name! "the annotations"))
((annot_atom) @_noun (#query_name! "an annotation"))
((annot_atom ":") @_noun (#query_name! "a type annotation"))
((types) @_noun (#query_name! "a type"))
((forall) @_noun (#query_name! "a `forall`"))
((type_array) @_noun (#query_name! "an array type"))
((type_atom "{") @_noun (#query_name! "a dictionary type"))
((type_atom "[|") @_noun (#query_name! "an enum type"))

([(pattern) (pattern_or_branch) (enum_pattern) (enum_pattern_parens) (or_pattern_parens) (or_pattern_unparens)] @_noun
  (#query_name! "a pattern"))
((pattern_fun) @_noun (#query_name! "a parameter"))
((record_pattern) @_noun (#query_name! "a record pattern"))
((array_pattern) @_noun (#query_name! "an array pattern"))
((enum_variant_pattern) @_noun (#query_name! "a variant pattern"))
([(field_pattern) (last_field_pat)] @_noun (#query_name! "a field pattern"))
((default_annot) @_noun (#query_name! "a default value"))

; What a node is to the one around it.
([(applicative t2: (_) @_role) (enum_variant arg: (_) @_role) (enum_variant_pattern pat: (_) @_role)]
  (#query_name! "an argument"))
([(field_def (term) @_role) (let_binding (term) @_role)] (#query_name! "the value"))
([(let_expr (term) @_role) (fun_expr (term) @_role) (match_branch (term) @_role)] (#query_name! "the body"))
(ite_expr (term) @_role (#query_name! "a branch"))
(ite_expr cond: (_) @_role (#query_name! "the condition"))
(infix_expr t2: (_) @_role (#query_name! "an operand"))
(atom (term) @_role (#query_name! "an element"))
