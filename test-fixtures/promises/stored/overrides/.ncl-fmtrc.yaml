style: compact
disable: [hug-sole-record]
lineWidth: off
verify: value
verifyBudget: 500
importPaths: [.]
ignore: ["*.ncl", "!sample.ncl"]
overrides:
  - files: [/sample.ncl]
    indent: 3
languages: {}
