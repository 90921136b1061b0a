style: compact
overrides:
  - files: [/sample.ncl]
    reflow: true
