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
  mounts = if enabled then [{
    path = "/data",
  }] else [],
}
