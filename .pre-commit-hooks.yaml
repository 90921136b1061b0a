# `files` and not `types`, because older versions of pre-commit know no Nickel file type.
# `require_serial`, because ncl-fmt spreads its work over the cores itself.
# "--" is in `args`, and not in `entry`, so that users can replace it with flags.
- id: ncl-fmt
  name: ncl-fmt
  description: Format Nickel files.
  entry: ncl-fmt
  args: ["--"]
  language: node
  files: \.ncl$
  require_serial: true
- id: ncl-fmt-check
  name: ncl-fmt --check
  description: Fail on Nickel files that are not formatted, and show what would change.
  entry: ncl-fmt --check --diff
  args: ["--"]
  language: node
  files: \.ncl$
  require_serial: true
- id: ncl-fmt-markdown
  name: ncl-fmt (Markdown)
  description: Format the Nickel blocks in Markdown files.
  entry: ncl-fmt
  args: ["--"]
  language: node
  files: (?i)\.(md|markdown)$
  require_serial: true
