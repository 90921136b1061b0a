; Comments that keep code as it is. These rules apply under every style for Nickel.

; `# fmt: ignore` keeps the next field, element, binding, arm or expression.
((comment) @verbatim_next
  (#query_name! "fmt-ignore")
  (#match? @verbatim_next "^#\\s*fmt:\\s*ignore(\\s|$)"))

; Before `let … in`, it keeps that much and not the rest of the program.
((let_in_block) @verbatim_head
  (#query_name! "fmt-ignore"))

; `# fmt: off` keeps everything up to `# fmt: on`, or to the end of the construct that it stands in.
((comment) @verbatim_begin
  (#query_name! "fmt-off")
  (#match? @verbatim_begin "^#\\s*fmt:\\s*off(\\s|$)"))

((comment) @verbatim_end
  (#query_name! "fmt-off")
  (#match? @verbatim_end "^#\\s*fmt:\\s*on(\\s|$)"))
