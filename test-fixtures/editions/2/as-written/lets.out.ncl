let sizes = {
  small = 1,
} in
let {
  low,
  high,
} = limits in
let count = 3 in
let Even = std.contract.from_predicate (fun n =>
  n % 2 == 0
) in
let label =
  if count > 1 then "many" else "one"
in
let name = "short" in
let last = [
  1,
],
in
{
  beside = let a = 1 in a,
  below =
    let a = 1 in
    let b = 2 in
    a + b,
  noted = # why
    let a = 1 in
    a,
  wrapped = (
    let a = 1 in
    a
  ),
  noted_inside = ( # why
    let a = 1 in
    a
  ),
}
