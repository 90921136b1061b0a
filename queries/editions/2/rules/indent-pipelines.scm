; Lines that start with `|>` are one level deeper. In an array's element, the compact style indents them too,
; and the two do not add up: both indent the scope `operators`, and a scope has only one indent.
;
; Example (style: compact, edition: 2):
;   [
;     names
;     |> std.array.map to_route,
;   ]
;   |> std.array.flatten
; Becomes:
;   [
;     names
;       |> std.array.map to_route,
;   ]
;     |> std.array.flatten
((infix_expr op: (infix_b_op_6 "|>") @prepend_scoped_indent) @_pipeline
  (#query_name! "indent-pipelines")
  (#scope_id! "operators")
  (#after-token? @_pipeline "[" ","))

; Elsewhere the scope is measured only up to the operator, so it indents the stage only if a line breaks there.
((infix_expr
  t1: (_) @append_begin_scope @append_scoped_indent
  op: (infix_b_op_6 "|>") @prepend_end_measuring_scope
  t2: (_) @append_end_scope) @_pipeline
  (#query_name! "indent-pipelines")
  (#scope_id! "pipeline-stage")
  (#not-after-token? @_pipeline "[" ","))
