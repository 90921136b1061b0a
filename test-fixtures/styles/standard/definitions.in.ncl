let one|Number=1 in let moved=
2 in

let rec a=1,b={
c=2},in
let typed
:forall a b.
a->b|doc "any"=fun x y=>
x in
{
  beside=
  {a=1},
  text=
  m%"
      kept   %{ a+b }
  "%,
  flat|Number|default|priority -1=
  3,
  tall|String
  |optional|not_exported|force="x",
  include one
  |Number,
  checked={
  a=1}|Schema,
  loose=a
  |A|B,
  variant='Some{
  a=1},
}
