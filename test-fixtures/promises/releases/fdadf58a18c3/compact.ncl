#The shop's services.
let lib = import "lib.ncl" in
let { ports, hosts ? [], ..rest } = lib in
let rec count : Array Dyn- > Number = fun items =>
    if items == [] then 0 else 1 + count (std.array.drop_first items)
in

let Tier = [| 'Front, 'Back, 'Custom String |] in
let describe = match {
    'Front => "faces the public", # and is cached
    'Custom name if name != "" => "is called %{name}",
    _ =>
        {
            known = false
        }
}
in
{
    name | String | doc "What the shop is called in the logs" | default = "shop",
    "replicas" : Number = (2 + 3) * -1,
    tier
        | Tier
        | optional,
    labels = { team = "checkout", stage = 'Live }, #sorted by hand
    limits.memory.most = 512,
    grid = [
        1,
        0,
        0,
        0,
        10,
        0,
    ],
    primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103],
    listeners =
        std.array.map
            (fun port =>
                {
                    number = port,
                    protocol = 'Tcp
                }
            )
            ports,
    routes = [{
        path = "/",
        weight = (1)
    }],
    names =
        hosts
        |> std.array.filter (fun host => host.enabled && !host.draining)
        |> std.array.map (fun { name, .. } => name),
    size = if count hosts > 100 then "a large fleet" else if count hosts > 10 then "a middling fleet" else "small",
    mode =
        if rest.debug then
            'Verbose
        else
            'Quiet,
    merged = lib.defaults & { retries = 3, timeout_in_seconds = 30 } & { backoff = "exponential" } & rest,
    script = m%"
        echo %{name}
          exit 0
    "%,
    first : forall a. Array a- > a = fun items =>
        let shifted = [
            items
        ]
        in std.array.at 0 (std.array.flatten shifted),
    # fmt: off
by_hand   =   [ 1,2 ],
    # fmt: on
    ..
}
