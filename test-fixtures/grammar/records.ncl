{
  a."b".default | doc "c" | priority -1 | optional = { .. },
  include = 1,
  include x | not_exported,
  include [y, z],
  last | force = {}
}
