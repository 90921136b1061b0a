let a = 1 in let b = 2 in let connect_timeout = 3 in {
  host = if mode == 1 then "localhost" else if mode == 2 then "a" else "b",
  hosts = map (fun { name, zone } => "%{name}.%{zone}.example"),
  never = f "https://example.org/a/very/long/path/that/cannot/fit",
}
