queries: [./team.scm]
