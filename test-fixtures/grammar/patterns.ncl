match {
  all @ { a | Number ? 1, b = [_, c], ..rest } if ready => 1,
  [-1, - 2, "s", true, null, ..] => 2,
  'A x or ('B x) or 'C x => 3,
  'A or 'B => 4,
  'A or => fun 'D ('E (1 or 2)) => 5,
}
