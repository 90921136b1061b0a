let outer = wrap "a" {
  inner = wrap "b" [
    1,
  ],
}
in
{
  next_line_when_the_name_is_long_enough_to_matter =
    a_function_with_a_long_name "and an argument" {
      a = 1,
    },
  as_written_even_though_it_is_too_long = a_function_with_a_long_name "and an argument" {
    a = 1,
  },
  too_long =
    a_function_with_a_long_name_that_goes_on
      "and an argument that goes on for just as long"
      {
        a = 1,
      },
  one_line_argument =
    f
      a
      { b = 1 },
  earlier =
    f
      {
        a = 1,
      }
      {
        b = 2,
      },
  commented =
    f
      a
      # why
      {
        b = 2,
      },
  arms = match {
    'A => map xs (match {
      _ => 1,
    }),
  },
  body = fun x => fold x (fun y =>
    y
  ),
}
