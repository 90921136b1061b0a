// The builder of default.nix, which passes the parts of the package in the environment.
const { execFileSync } = require("node:child_process");
const { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } = require("node:fs");
const { dirname, join } = require("node:path");

const { out, builder, manifest, launchers, dist, queries, grammar, licence } = /** @type {Record<string, string>} */ (
  process.env
);
const root = join(out, "lib", "ncl-fmt");

/**
 * Unlike Node's own functions, it leaves the copy writable. Bytecode is left out, since another Node made it.
 * @type {(from: string, to: string) => void}
 */
function copy(from, to) {
  mkdirSync(dirname(to), { recursive: true });
  if (statSync(from).isDirectory()) for (const name of readdirSync(from)) copy(join(from, name), join(to, name));
  else if (!from.endsWith(".bytecode")) writeFileSync(to, readFileSync(from));
}

const parts = {
  "package.json": manifest,
  bin: launchers,
  dist,
  queries,
  "grammar/tree-sitter-nickel.wasm": grammar,
  LICENSE: licence,
};
for (const [name, from] of Object.entries(parts)) copy(from, join(root, name));

mkdirSync(join(out, "bin"));
for (const command of ["ncl-fmt", "ncl-eval"]) {
  const launcher = JSON.stringify(join(root, "bin", `${command}.js`));
  writeFileSync(join(out, "bin", command), `#!${builder}\nrequire(${launcher});\n`, { mode: 0o755 });
  execFileSync(builder, [join(root, "bin", "save-bytecode.js"), command]);
}
