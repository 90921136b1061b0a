; Lines that start with `|>` are one level deeper.
; The scope is measured only up to the operator, so it indents the stage only if a line breaks there.
;
; Example:
;   names
;   |> std.array.filter is_public
;   |> std.array.map to_route
; Becomes:
;   names
;     |> std.array.filter is_public
;     |> std.array.map to_route
(infix_expr
  (#query_name! "indent-pipelines")
  (#scope_id! "pipeline-stage")
  t1: (_) @append_begin_scope @append_scoped_indent
  op: (infix_b_op_6 "|>") @prepend_end_measuring_scope
  t2: (_) @append_end_scope)
