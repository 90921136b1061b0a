let limit # in seconds
  = 3
in
let typed | Number # at least one
  = 1
in
let half | Number -> Number
  = fun n => n / 2
in
{ # Settings,
  # in no order.
  scale | Number -> Number
    = fun n =>
      2 * n,
  each
    | Number
    | optional
    = 1,
  timeout = 3, # in seconds, and
               # never zero
  # About retries.
  retries # at most
    = 2,
  menu = [
    soup,
    starters
      |> keep
      |> describe,
  ],
  mode =
    if a then
      1
    else # rare
      if b then 2 else 3,
}
