[
  f a (b) [c] "d",
  f a,
  f {
    a = 1
  },
  f
    a
    {
      b = 1
    },
  import "a.txt"
    as
    'Text,
  if a then b else c,
  if a then
    b
  else if c then d else e,
  if a then
    b
  else if c then
    d
  else
    e,
  !a + -b == c,
  a
  + b
  * c
  && d == e,
  a == b,
  xs
  |> map (fun x =>
    x
  )
  |> length,
  A -> B,
]
