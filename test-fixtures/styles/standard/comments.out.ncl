# header

# more
let # first
a = 1,
b = 2 in let
  c = 3,
  # moves down
  d = 4
in
let e = 5 # keeps the body up
in
{
  # opens
  f = # value
    { g = 1 },
  h = fun x => # body
    x,

  # own line
  i =
    if a then
      # moves down
      b
    else
      c,
  j =
    call
      a
    # not indented
      b,
  k = [
    1 # before the comma
    ,2
  ],
  l =
    a |> # after the operator
    b,
  m = match {
    _ =>
      # moves down
      1
  },
} # end
