; Comments that keep code as it is. These rules apply under every style for Nickel.

; `# fmt: ignore` keeps the next field, element, binding, arm or expression.
((comment) @verbatim_next
  (#query_name! "fmt-ignore")
  (#match? @verbatim_next "^#\\s*fmt:\\s*ignore(\\s|$)")
  (#warn! "after-code" "fmt:\\s*ignore"
    "`# fmt: ignore` keeps the next item, not this line; use `# fmt: skip` here, or put it on a line of its own"))

; Before `let … in`, it keeps that much and not the rest of the program.
((let_in_block) @verbatim_head
  (#query_name! "fmt-ignore"))

; Before an operator, it keeps that and its operand: `|> f [1,   2]`.
(infix_expr
  (#query_name! "fmt-ignore")
  (comment) . op: (_) @verbatim_with_next)

; `# fmt: skip` at the end of a line keeps that line. Another comment may come before it.
((comment) @verbatim_line
  (#query_name! "fmt-skip")
  (#match? @verbatim_line "[#;]\\s*fmt:\\s*skip(\\s|;|$)")
  ; Not where the line is only commented out, as in `# a = 1, # fmt: skip`.
  (#warn! "alone" "fmt:(?<!#.*#.*)\\s*skip"
    "`# fmt: skip` alone on its line keeps nothing; use `# fmt: ignore` to keep the next item")
  (#warn! "after-closing" "fmt:\\s*skip"
    "`# fmt: skip` keeps only this last line; put `# fmt: ignore` on a line above the item to keep all of it"))

; `# fmt: off` keeps everything up to `# fmt: on`, or without one, to the end of the construct that it stands in.
((comment) @verbatim_begin
  (#query_name! "fmt-off")
  (#match? @verbatim_begin "^#\\s*fmt:\\s*off(\\s|$)"))

((comment) @verbatim_end
  (#query_name! "fmt-off")
  (#match? @verbatim_end "^#\\s*fmt:\\s*on(\\s|$)"))
