# ncl-fmt and ncl-eval, run by the given `nodejs` (20.19+ or 22.13+). It wraps the built package, which this file is a
# part of, and needs nothing else from nixpkgs. See docs/install.md.
{ nodejs }:
let
  inherit (builtins.fromJSON (builtins.readFile ../package.json)) version;
  drv = derivation {
    name = "ncl-fmt-${version}";
    inherit (nodejs) system;
    builder = "${nodejs}/bin/node";
    args = [ ./install.cjs ];
    manifest = ../package.json;
    launchers = ../bin;
    dist = ../dist;
    queries = ../queries;
    grammar = ../grammar/tree-sitter-nickel.wasm;
    licence = ../LICENSE;
  };
in
if !builtins.pathExists ../dist then
  throw "ncl-fmt: this copy was not built. In a clone, run `npm ci && npm pack`, and use the .tgz file that this makes."
else
  drv
  // {
    pname = "ncl-fmt";
    inherit version;
    meta = {
      description = "A formatter for the Nickel configuration language";
      mainProgram = "ncl-fmt";
    };
  }
