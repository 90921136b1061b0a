{
  fees = [
    fee {
      name = "oversize",
    }
  ],
  stops = [{
    name = "depot",
  }],
  parcel = ({
    grams = 500,
  } | Parcel),
  route =
    plan
      depot
      stops
      | {
        length | Number,
      },
}
