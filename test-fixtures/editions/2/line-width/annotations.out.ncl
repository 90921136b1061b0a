{
  lights_on
    | doc "The porch lamps"
    = false,
  dim
    | Number -> Number
    = fun percentage => 1,
  hours
    | Number
    | default = if a then 1 else 2,
}
