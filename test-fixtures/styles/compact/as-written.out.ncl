# A licence.

let base = {
  retries = 1,
} in
let Even = predicate (fun n =>
  n % 2 == 0
) in
let apart = [
  1,
]
in
let sum =
  1
  + 2
in
{
  grid = [
      a, b,    c,
    dd, e,      f, # the middle row

    g, h
  ],
  opened_late = [
    a,
    b,
    c
  ],
  leading = [
    a # preferred
    , b
  ],
  tls | {
    cert | String,
  } | optional,
  proxy
    | {
      host | String,
    },
  service = fun name => fun port => {
    kind = "Service",
  },
  curried = fun a => fun b =>
    a + b,
  pick = match {
    'Big => 'Some {
      size = 8,
    },
    'Apart =>
      [
        1,
      ],
    _ => fun x =>
      x,
  },
  source = {
    url = "u",
  } | Source,
  wrapped = check "name" (merge base {
    retries = 2,
  }),
  handler
    | Request
    -> Options -> Response,
  same =
    length a
    == length b,
  mode =
    if
      a > 1
      && b > 1
    then
      "spread"
    else
      "single",
}
