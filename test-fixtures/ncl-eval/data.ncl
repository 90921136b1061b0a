{
  title = "Scores",
  rows = [
    { id = 1, name = "Joanna", score = 12, team = 'red, lead = null, address.city = "Oslo" },
    { id = 2, name = "Hannah", score = 30.5, team = 'blue, lead = true, address.city = "Lima" },
    { id = 3, name = "Bob", score = 99, team = 'red, lead = false, address.city = "Oslo" },
    { id = 4, name = "Danny", score = 9, team = 'blue, lead = null, address.city = "Pune" },
  ],
}
