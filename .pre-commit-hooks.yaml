# `files` and not `types`, because older versions of pre-commit know no Nickel file type.
# `require_serial`, because ncl-fmt spreads its work over the cores itself.
- id: ncl-fmt
  name: ncl-fmt
  description: Format Nickel files.
  entry: ncl-fmt
  language: node
  files: \.ncl$
  require_serial: true
- id: ncl-fmt-check
  name: ncl-fmt --check
  description: Fail on Nickel files that are not formatted, and show what would change.
  entry: ncl-fmt --check --diff
  language: node
  files: \.ncl$
  require_serial: true
