{
  chain =
    if full then
      'Error {
        code = 1,
      }
    else if closed then
      'Closed
    else
      'Ok,
  two =
    if big then
      {
        cores = 8,
      }
    else
      {
        cores = 1,
      },
  one = if !enabled then [] else [{
    path = "/data",
  }],
  ladder =
    if days < 14 then 1.0
    else if days < 60 then 0.7
    else 0.1,
  condition =
    if
      std.array.elem
        colour
        [
          "red",
        ]
    then
      1
    else
      0,
}
