{
  ladder = fun days => if days < 14 then 1.0
      else if days < 60 then   0.7 # most are here
    else if days < 180 then (if strict then 0.2 else 0.4)
    else 0.1,
  keyword_lines = if std.is_array value
      then value
      else [value],
  both =
    if a
    then 1
    else if b
    then 2
    else 3,
  in_parentheses = 1 + (if a then 1
    else if b then 2
    else 3),
  nested =
    if outer then
      if a then 1
      else if b then 2
      else 3
    else
      4,
  two_cases_are_no_ladder = if a then 1
    else 2,
  one_case_spans_lines =
    if a then 1
    else if b then {
      c = 2
    }
    else 3,
  last_case_moved_down =
    if a then 1
    else if b then 2
    else
      3,
  only_then_starts_a_line = if a
    then 1 else 2,
  comment_between_cases =
    if a then 1
    # why
    else if b then 2
    else 3,
}
