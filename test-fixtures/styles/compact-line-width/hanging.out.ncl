{
  hangs = when ready {
    rate = 0.25,
    sampler = "ratio"
  },
  the_author_is_bound =
    when_all_is_well ready {
      rate = 1,
    },
  spread =
    a_function_with_a_long_name
      "and an argument"
      {
        rate = 1,
      },
  hugs = [{
    name = "a long enough name",
    size = 1
  }],
  list = base @ [
    1,
  ] @ [
    1111111111, 2222222222, 3333333333
  ],
  chain =
    base
    & {
      a = 1,
    }
    & a_very_long_name
    & another_long_name,
  levels =
    width * height <= 4096
    && width % 2 == 0,
}
