{
  stages = items
    # fmt: off
    |> f [1,   2]
    |> g [3,   4]
    # fmt: on
    |> h [5,   6],
  merged = a
    # fmt: off
    & {b=1}
    & {c=2},
  # fmt: on
  call = f
    # fmt: off
    [1,   2]
    [3,   4]
    # fmt: on
    [5,   6],
  one = items
    # fmt: ignore
    |>   f [1,   2]
    |>   g [3,   4],
  a=1,
      b   =  [1,2],   # fmt: skip
  c=[
    1,2,   3, # odd; fmt: skip
    4],
  # fmt: skip
  d=4,
  open = a
    # fmt: off
    &&   b
    &&   c,
  e=5,
}
