/** Laid out by hand to fit a terminal of 80 by 24. A test checks that it names every option. */
export const HELP = `Usage: ncl-fmt [OPTION...] [PATH... | -]
Formats Nickel files and folders in place, or standard input to standard output.

  ncl-fmt .                         format every .ncl file below this folder
  ncl-fmt --check --diff src        show what would change; exit 1 if anything
  ncl-fmt --init                    write a .ncl-fmtrc that fits your code
  --check  --diff            write nothing; name the files, or print a patch
  --changed-since REF        only lines that differ in git; or --lines FROM:TO
  --stdin-filepath PATH      the path that standard input stands for
  --style NAME|FILE          standard (default), compact, or a whole query
  --enable RULE              add a ready-made rule; --disable RULE  --query FILE
  --line-width N|off         break longer lines; --indent N|tab (default 2)
  --reflow  --no-reflow      choose line breaks afresh, or keep the author's
  --config FILE              instead of the nearest .ncl-fmtrc; or --no-config
  --verify MODE              meaning check: program (default), value or off
  --verify-budget MS         time to evaluate a file; -I DIR finds its imports
  --output-format FORMAT     text (default), json or github; -q, --quiet
  --cache  --cache-dir DIR   skip files known to be formatted; -j, --jobs N
  --print-tree FILE  --explain LINE:COLUMN FILE  --list-rules [PATH...]
  --print-config FILE  --color auto|always|never  --completions bash|zsh|fish
  --playground  --port N  --lsp  --version  --help
Exit code: 0 success, 1 --check found a file to change, 2 error.
`;
