{
  address | { street | String, } | doc "Where it goes" | default = {},
  sender | { street | String, } | default = {},
  options = (if fragile then { padding = 2, } else {}) & (if urgent then { days = 1, } else {}),
  noted = (if fragile then { padding = 2, } else {}) & # always
  defaults,
  merged = ({ padding = 2, }) & defaults,
}
