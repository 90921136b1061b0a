{
  name = "gateway",
  limits = { cpu = 2, memory = "512Mi" },
  routes = [
    { path = "/", to = 'Web },
    { path = "/api", to = 'Api },
  ],
}
