let
  # about a
  a = 1,

  b = [ # items

    1,

    # about two

    2,
  ],
in
{
  c = match {
    'A => # first
      1,

    _ => ( # second
      2
    ),
  },
  d
    | Number
    | default = 1,
  e
    | Number
    | default
    = 2,
}
