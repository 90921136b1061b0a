let full = fun parcel =>
  postage_by_weight parcel.grams + surcharge_for_the_zone parcel.zone.names
in
let moved =
  std.array.filter (fun parcel => parcel.grams > 20000) parcels_of_this_week_
in
let label =
  "Leave the parcel with a neighbour, or behind the bins if nobody is at home."
in
let weigh
  | Parcel -> Scale -> Tolerance -> [| 'Light, 'Heavy, 'Unknown |] -> Number
  = weigh_on the_calibrated_scale_of_the_depot with_the_usual_tolerance_in_grams
in
{
  at_most = fun limit =>
    from_predicate
      (fun x => x <= limit)
      "a parcel may not weigh more than %{limit} grams",
  named = fun ids =>
    std.array.map (fun name =>
      { field = name, value = { position = index_of name } }
    ) ids,
  loaded | Array ParcelOnItsWayToTheDepot =
    std.array.map_with_index (fun position parcel => parcel & {
      shelf = position,
    }) parcels,
  first =
    parcels_of_this_week
    |> std.array.filter
      (fun { stops = [first_stop_on_the_route, ..], weight, .. } => weight > 1),
  extra = standard_fees @ [
    make_fee { name = "oversize", applies_to = "any side over 120 cm" }
  ],
}
