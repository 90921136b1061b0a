{
  found = if std.array.any (fun colour => colour == chosen) ["crimson", "turquoise", "amber", "violet"] then 1 else 0,
  merged = if wanted == defaults & { colour = "turquoise", size = "enormous", shape = "round" } then 1 else 0,
  grid = std.array.generate (fun row => std.array.generate (fun column => { row = row, column = column, }) 3) 4,
  by_comma = pets |> std.array.map (fun pet => { name = pet.name, }),
  by_width = pets |> std.array.map (fun pet => { name = pet.name, owner = pet.owner.name, age = pet.age }),
  exact = std.array.any (fun key => key.kind == 'Matrix && key.column >= 0 && key.row >= 0 && key.enabled) keyboard.keys,
  curried = std.array.fold_left (fun sum => fun line => sum + line.price * line.count - line.discount * line.count + fee) 0 basket,
}
