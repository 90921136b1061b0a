let first = 1 in
let second = 2 in
first + second + third
& {
  route
    | String
    -> { _ : Number }
    -> Array String
    -> Bool,
  fits =
    reserved_memory + overhead_memory
    <= node_limit,
  label = fun name =>
    join "-" [cluster, name],
  record = fun name => {
    kind = "Service",
    name = name,
    port = 80
  },
  curried = fun a => fun b =>
    a + b + something,
  arms = match {
    'Big => 'Some {
      size = 8,
      cores = 16,
      disk = 100
    },
    _ => fun x => x + a_long_name_for_it
  },
  workers =
    length (lookup cluster "nodes" []),
  nested = check "name" (merge base {
    retries = 2,
    pause = 1
  }),
  merged = base & {
    channel = "nightly",
    lint = true
  },
  not_last =
    base
    & { channel = "nightly" }
    & overrides,
  literals =
    [first, second, third]
    @ [fourth, fifth],
  source = {
    url = "https://a.example/b"
  } | Source,
  sources = [
    a,
    {
      url = "https://a.example/bcdefgh"
    } | Source
  ],
  tls | {
    cert | String,
    key | String
  } | optional,
  mirror =
    "https://a.example/tool/1.2.3",
  never = "https://example.org/a/very/long/path/that/cannot/fit",
  never_call = f "https://example.org/a/very/long/path/that/cannot/fit",
  port =
    resolve_port
      collector.receivers.endpoint,
  variant = 'Error "the port is out of its range, sorry",
  parens =
    resolve_port
      (lookup collector "endpoint"),
  ports = [
    100, 101, 102, 103, 104, -105, 106,
    107, 108
  ],
  rows = [
    aaaaaaa, bbbbbbb,    ccccccc,
    ddddddd, eeeeeee,
    a,       b,          c
  ],
  host =
    if
      has_field "replicas" s
      && s.replicas > 1
    then
      a
    else
      b,
  hosts =
    all
    |> map (fun { name, zone } =>
      "%{name}.%{zone}.example"
    ),
  sole = [{
    name = "cache",
    path = "/var/cache"
  }],
}
& {
  a_function_name =
    fun first { second, third } =>
      first,
  pick = value |> match {
    'Big => 8,
    'Small => 2,
    _ => 1
  },
  alike =
    zip [first, second] [third, fourth],
  note
    | doc
      "A note that fits one line lower",
  wrapped =
    'Error (describe the_value "wrong"),
  apart =
    let {
      first,
      second,
      third,
      fourth,
      fifth
    } = import "a" in
    first,
}
& {
  library =
    import
      "../libraries/networking.ncl",
  many = fun
    namespace
    repository
    chart
    version
    values
  => chart,
  last = fun name {
    repository,
    chart,
    version,
    values
  } => chart,
}
