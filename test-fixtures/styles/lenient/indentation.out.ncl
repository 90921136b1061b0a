let prices = {
  apple = 3,
  pear = lookup "pear" [{
    season = 'autumn,
  }],

  basket =
    [
      apple,
    ],
  total | Number
  = apple + pear,
  level | Number
  = 1,
  scale | Number
    -> Number
    -> Number,
  note
    | String
    | default
    = "none",
  label = match
  {
    'A =>
      1,
  }
}
in
let split = fun bill =>
  let tip = bill / 10 in
    divide
      bill
      tip
in
{ total = 1 }
| Receipt
