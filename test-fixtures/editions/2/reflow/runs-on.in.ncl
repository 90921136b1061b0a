{
  address | { street | String, } | doc "Where it goes" | default = {},
  sender | { street | String, } | default = {},
  options = (if fragile then { padding = 2, } else {}) & (if urgent then { days = 1, } else {}),
  merged = ({ padding = 2, }) & defaults,
}
