let base = { replicas = 1 } in
{
  limit = max 1 2,
  ports = [
    80,
    443,
  ], # both

  grid = [a, b, c, d],

  tls | {
    cert | String,
  },
  service = fun name => {
    kind = "Service",
  },
  tracing = optional_record features.tracing {
    sampler = "ratio",
  },
  # fmt: ignore
  kept = [1,
    2],
  skipped = {
    a = 1,
    b=2, # fmt: skip
    c = 3
  },
  helper =
    let make = fun x =>
      let y = x in
      {
        y = y,
      }
    in
    let z = {
      a = 1,
    } in
    z,
  probe = if enabled then {
    port = 8080,
  } else {},
  stages =
    items
    |> map (fun x => {
      id = x,
    })
    |> flatten,
  text = write "run.sh" m%"
    exec server
  "%
}
