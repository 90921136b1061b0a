{
  curried = fun street =>
    fun number =>
      {
        line = number,
      },
  short = fun a =>
    fun b => a + b,
  total =
    std.array.fold_left
      (fun sum line =>
        sum + line.price
      )
      0
      basket,
  names =
    std.array.map
      (match {
        'Cat => "cat",
        _ => "other",
      })
      pets,
  long_rest =
    std.array.fold_left
      (fun sum line =>
        sum + line.price
      )
      { total = 0, count = 0, cheapest = null, dearest = null }
      basket,
  one_line_function =
    std.array.map
      (fun pet => pet.name)
      pets,
  pattern = keep (fun {
    name,
    age,
  } => age > 1
  ),
  parcel =
    expect
      "a valid parcel"
      (
        {
          grams = 500,
        } | Parcel
      ),
  text =
    std.string.join
      ", "
      (
        pets
        |> std.array.map describe
      ),
}
