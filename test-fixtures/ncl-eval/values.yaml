metadata:
  name: api
replicas: 3
ratio: 0.1
command: ["sh", "-c", "echo ${HOME} é"]
script: |
  one
  two
