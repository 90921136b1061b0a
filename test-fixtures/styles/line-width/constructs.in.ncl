let first = 1 in let second = 2 in let third = 3 in
{
  fits = [1111111111, 2222222222, 3333],
  over = [1111111111, 2222222222, 33333],
  nested = { short = [1, 2], long = ["aaaaaaaaaaaa", "bbbbbbbbbbbb", "c"] },
  moved = some_function argument another,
  call = some_function an_argument another_argument more,
  chain = first_operand ++ second_operand ++ third,
  choice = if some_condition then one_branch else other,
  arms = match { 'First => "aaaaaaaaaa", _ => "bbbbbbbbbb" },
  body = fun argument => some_function argument,
  field | Number | default | doc "words" = 1,
  text = "a string that nothing can break up",
  noted = [1, 2], # a comment does not count towards the width
  wide = ["日本語日本語", "日本語日本語", 1],
  accent = ["éééééééééé", "éééééééééé"],
  kept = [
    1,
  ],
}
