{ short = 1, also = { a = 1,
                      b = 2 },
  names = ["alexandria", "bartholomew", "dominique"],
  pick = if wanted then "the first choice"
    else "no",
  parts = first_of_them @ second_of_them @ third
    @ fourth,
  url = "https://example.org/a/very/long/address/indeed",
}
