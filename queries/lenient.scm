; The lenient style: the author decides every line break, and the style mends spaces and indentation.
; It is a layer over the compact style, which gives the spaces, and the breaks for a line that is past the line width.
;
; #indent! lists the places where a line may start. The author's choice among them stays, and any other line goes to the
; first. In the examples, ⏎ is a line break.

; Every line break stays, and the layers below add none.
; A line is one level deeper than the line on which the construct around it starts, or stands under an earlier item.
((term) @keep_lines
  (#query_name! "keep-lines")
  (#root? @keep_lines)
  (#indent! "deeper" "sibling"))

; Padding that lines something up stays.
((term) @keep_columns
  (#query_name! "keep-columns")
  (#root? @keep_columns))

; A closing bracket stands under the start of the line that opened it, or under its opening bracket.
(["}" "]" "|]" ")"] @line_start
  (#query_name! "closing-brackets")
  (#indent! "flush" "start"))

; So does the opening brace of a match.
(match_expr
  (#query_name! "closing-brackets")
  (#indent! "flush" "start")
  "{" @line_start)

; A comma that starts a line may stand under the opening bracket: `[ 80⏎, 443⏎]`.
(["," ";"] @line_start
  (#query_name! "leading-commas")
  (#indent! "deeper" "start" "flush" "sibling"))

; A value, a body or a branch is indented. If its `=`, `=>` or keyword starts a line, it is indented from there.
([(field_def (term) @line_start)
  (let_binding (term) @line_start)
  (match_branch (term) @line_start)
  (ite_expr t1: (_) @line_start)]
  (#query_name! "indent-values")
  (#indent! "below" "deeper"))

; A multi-line string may stay level with its definition, which keeps its text near the margin.
([(field_def (term) @line_start) (let_binding (term) @line_start)]
  (#query_name! "string-flush")
  (#indent! "below" "deeper" "flush")
  (#wraps? @line_start "str_chunks_multi"))

; An `=` that starts a line is indented, or level with the name.
("=" @line_start
  (#query_name! "equals-flush-or-indented")
  (#indent! "deeper" "flush" "sibling"))

; The body of a function may also stand under its `fun`, as in a file that is one function.
([(fun_expr (term) @line_start) (forall (types) @line_start)]
  (#query_name! "function-body-flush")
  (#indent! "below" "deeper" "start"))

; What follows `else` may also stay level with the `if`: `if a then b else⏎if c then d else⏎e`.
(ite_expr
  (#query_name! "else-flush")
  (#indent! "below" "deeper" "start" "flush")
  t2: (_) @line_start)

; `then`, `else` and `in` stand level with their `if` or `let`, or one level deeper.
(["then" "else"] @line_start
  (#query_name! "keywords-flush-or-indented")
  (#instead_of! "then-starts-line")
  (#indent! "start" "flush" "deeper" "sibling"))

; An `in` may also go back to the level of the definition: `keys =⏎  let a = 1⏎in [⏎  a,⏎]`.
("in" @line_start
  (#query_name! "keywords-flush-or-indented")
  (#indent! "start" "flush" "deeper" "sibling" "outer"))

; The body of a `let` is level with it, or one level deeper.
(let_expr
  (#query_name! "let-body-flush-or-indented")
  (#indent! "start" "deeper" "flush" "below")
  (term) @line_start)

; In a chain of `let`s on one line, it is level by default.
(let_expr
  (#query_name! "let-body-flush-or-indented")
  (#indent! "start" "flush" "deeper" "below")
  (term (uni_term (let_expr (term) @line_start))))

; A body in brackets, or a string, may go back to the level of the definition: `keys =⏎  let a = 1 in⏎[⏎  a,⏎]`.
(let_expr
  (#query_name! "let-body-flush-or-indented")
  (#indent! "start" "flush" "deeper" "below" "outer")
  (term) @line_start
  (#wraps? @line_start "uni_record" "[" "str_chunks_multi"))

; The later lines of a chain of operators are level with its first or one level deeper,
; whether the operator starts the line or ends the one above.
([(infix_expr t1: (_) op: _ @line_start t2: (_) @line_start)
  (or_pattern_unparens ["or" (pattern_or_branch)] @line_start)]
  (#query_name! "operators-flush-or-indented")
  (#indent! "start" "deeper" "flush" "sibling"))

; An annotation stands under the one before it.
(annot
  (#query_name! "annotations-under-each-other")
  (#indent! "start" "sibling")
  (annot_atom) @line_start)

; The first is indented, but a contract on a whole expression may stay level with it: `{⏎…}⏎| Contract`.
([(field_def (annot) @line_start) (let_binding (annot) @line_start) (field_pattern (annot) @line_start)
  (record_include (annot) @line_start)]
  (#query_name! "annotations-under-each-other")
  (#indent! "deeper" "sibling"))

(annotated_infix_expr
  (#query_name! "annotations-under-each-other")
  (#indent! "deeper" "start" "flush" "sibling")
  (annot) @line_start)

; A multi-line string moves with the line on which it starts. Its value never changes.
([(str_chunks_multi (multstr_start) @multi_line_string.start (multstr_end) @multi_line_string.end)
  (static_string (multstr_start) @multi_line_string.start (multstr_end) @multi_line_string.end)
 ] @multi_line_string
  (#query_name! "indent-strings")
  (#multi_line_string.moves_with_line!))

((chunk_expr) @multi_line_string.interpolation
  (#query_name! "indent-strings"))
