/** Laid out by hand to fit a terminal of 80 by 24. A test checks that it names every option. */
export const HELP = `Usage: ncl-fmt [OPTION...] [PATH... | -]
Formats Nickel files and folders in place, or standard input to standard output.

Examples:
  ncl-fmt .                         format every .ncl file below this folder
  ncl-fmt --check --diff src        show what would change; exit 1 if anything
  ncl-fmt --style compact - <a.ncl  print a.ncl in the compact style
Options:
  --check  --diff            write nothing; name the files, or print a patch
  --lines FROM:TO            change only these lines of one file
  --stdin-filepath PATH      the path that standard input stands for
  --style NAME|FILE          standard (default), compact, or a whole query
  --query FILE               add a query; --disable RULE turns a rule off
  --line-width N             break longer lines; --indent N|tab (default 2)
  --config FILE              instead of the nearest .ncl-fmtrc; or --no-config
  --verify MODE              meaning check: program (default), value or off
  --verify-budget MS         time to evaluate a file; -I DIR finds its imports
  --output-format FORMAT     text (default), json or github; -q, --quiet
  --cache  --cache-dir DIR   skip files known to be formatted; -j, --jobs N
  --print-tree FILE  --explain LINE:COLUMN FILE  --list-rules [PATH...]
  --print-config FILE  --lsp  --completions bash|zsh|fish  --version  --help

Exit code: 0 success, 1 --check found a file to change, 2 error.
`;
