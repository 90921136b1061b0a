let winner =
  "0123456789012345678901234"
in
{
  lights_on
    | Bool
    | default = not_so_long,
  hosts | Array Host | default = [
    "north",
    "south",
    "east"
  ],
  single | Bool =
    std.array.all is_on lights,
  sum =
    fold (fun a b => a + b) 0 my_items,
  total = fold (fun sum line =>
    sum + line.price * line.n
  ) 0 basket,
  parcel = 'Error ({
    message = "it is too heavy"
  } | Fault),
}
