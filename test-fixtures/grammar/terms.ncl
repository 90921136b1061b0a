# before
let rec
  # first
  step : Number -> Number = fun n => if n > 0 then -n else n, # after
  table = import "table.csv" as 'Text,
  tools = import toolbox,
in
[step 1.5e3 |> match { 0 => null }, (+), (.), (!), 'Some 0xff, %typeof% true, (a.b."c" | Dyn)]
