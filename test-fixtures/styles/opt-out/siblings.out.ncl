# fmt: ignore
let table  =  [ 1,  2,
               10, 20 ]  in
let a = 1 in
# fmt: off
let b   = 2 in
let ccc = 3 in
# fmt: on
let d = 4 in
{
  e = [
    # fmt: ignore
    { x=1 },
    { x = 2 }
  ],
  f = match {
    # fmt: ignore
    'A   => 1,
    'B => 2
  },
  g =
    # fmt: ignore
    a   +   b,
  i = {
    # fmt: off
    j   = {
      # fmt: off
      k  =  1,
      # fmt: on
    },
    ll  = 2,
    # fmt: on
    m = 3
  },
  h = [
    0,
    # fmt: off
    1,   2,

   30,  40,
  ],
  # fmt: offside
  n = 5,
}
