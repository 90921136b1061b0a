fun shop =>

let flush =
    shop.items
    |> sort
in
let indented = shop.items
    |> sort in
let trailing =
    first &&
    second in
let from_operand = shop.items
  |> map (fun item =>
      item.price
    )
in
let ladder =
    if a then 1 else
    if b then 2 else
    3
in
let rows = if a
    then 1
    else 2 in
let branches = if a
    then
        1
    else
        2
in
let body =
    let x = 1 in
        x + 1
in
let keys =
    let k = shop.keys in
[
    k.a,
]
in
let more =
    let k = shop.keys
in [
    k.b,
] in
let script =
m%"
  run
"% in
let kind : forall a.
    a -> a = fun x => x in
let one = 1 in let two = 2 in
  let three = 3 in
let four = shop |> match {
    'A
    or 'B => 1,
} in
let { five
    | Number } = { include five
    | Number } in
four
