{
  hugged = [
    {
      a = [
        {
          b = 1,
        }
      ],
    }
  ],
  open = [{
    a = 1,
  },],
  flat = [
    { a = 1 }
  ],
  parens = ({
    a = 1,
  }
  ),
  callback = map (fun x => wrap x {
    a = 1,
  }
  ),
  nested = map (fun x =>
    x
    |> filter (fun y =>
      y)),
  padded = [ [ null, a], [ -1], [a, b, ] ],
  patterns = match { [ true ] => 1, ( null or true ) => 2 },
  choice = if a then [] else if b then [{
    c = 1,
  }] else [],
  merged = base & {
    a = 1,
  } & other,
  piped = xs |> map (fun x =>
    x
  ) |> length,
  levels = a + b * c
    - d && e == f + g,
  annotated = a + b
    | Number,
}
