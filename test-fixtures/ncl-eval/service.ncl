let Port = std.contract.from_predicate (fun port => std.is_number port && port < 65536) in
{
  name | String | doc "What the service is called.",
  server | doc "Where it listens." = {
    host : String = "localhost",
    port | Port | doc "The TCP port." | default = 80,
    backlog | Number | optional,
  },
  tls
    | { certificate | String | doc "A path." }
    | optional,
  url | priority 2.5 = "http://%{server.host}:%{server.port}/%{name}",
  secret | not_exported | force = "s3",
}
