{
  all =
    {
      name = "all",
    }
    & (import "services/frontend.ncl")
    & (import "services/scheduler.ncl")
    & (import "services/queue.ncl"),
  flags =
    [
      "-O2",
    ]
    @ (if debug then ["-g"] else [])
    @ extra_flags,
  short = ["-O2"] @ (if debug then ["-g"] else []) @ extra_flags,
  last_hangs = base & (overrides region) & {
    replicas = 2,
  },
  bracket_to_bracket = {
    replicas = 2,
  } & (
    if debug then {
      trace = true,
    } else {}
  ) & {
    zone = "a",
  },
  commented =
    [
      "-O2",
    ]
    @ (warnings level) # from the profile
    @ extra_flags,
  mode =
    if
      std.array.elem region [
        "eu-north",
        "eu-west",
      ]
    then
      "strict"
    else
      "lax",
  port =
    if is_known scheme then
      scheme |> match {
        "http" => 80,
        _ => 443,
      }
    else
      0,
  ports =
    if closed then
      []
    else
      map_ports (fun port => {
        number = port,
      }),
  mounts = if enabled then [{
    path = "/data",
  }] else [],
}
