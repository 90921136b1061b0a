// Topiary's own queries, run on its own samples. Both are installed here, and neither is part of this project.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { scratch } from "../support/scratch.js";
import { EMPTY_PROJECT, must } from "./support.js";

const TOPIARY_VERSION = "0.8.0";
const GRAMMAR_PACKAGES = "tree-sitter-wasm@2.0.2 tree-sitter-ocaml@0.24.0";

const project = scratch(EMPTY_PROJECT);
must(project, `npm install --ignore-scripts ${GRAMMAR_PACKAGES}`);

/** `cargo info`, from Cargo 1.82 on, downloads and unpacks a crate without its dependencies. */
function crate(name: string) {
  must(project, `cargo info ${name}@${TOPIARY_VERSION}`);
  const home = process.env.CARGO_HOME ?? join(homedir(), ".cargo");
  const sources = join(home, "registry/src");
  const folder = readdirSync(sources)
    .map((registry) => join(sources, registry, `${name}-${TOPIARY_VERSION}`))
    .find((each) => existsSync(each));
  assert.ok(folder, `cargo did not unpack ${name} below ${sources}`);
  return folder;
}

const queries = join(crate("topiary-queries"), "queries");
const samples = join(crate("topiary-cli"), "tests/samples");

const prebuilt = (name: string) => `node_modules/tree-sitter-wasm/out/${name}/tree-sitter-${name}.wasm`;
const forOcaml = (name: string) => `node_modules/tree-sitter-ocaml/tree-sitter-${name}.wasm`;

/** Each language for which npm has a grammar of the version that Topiary uses, or one close enough. */
const LANGUAGES: Record<string, { extension: string; grammar: string; indent?: number }> = {
  css: { extension: "css", grammar: prebuilt("css") },
  json: { extension: "json", grammar: prebuilt("json") },
  markdown: { extension: "md", grammar: prebuilt("markdown") },
  ocaml: { extension: "ml", grammar: forOcaml("ocaml") },
  ocaml_interface: { extension: "mli", grammar: forOcaml("ocaml_interface") },
  rust: { extension: "rs", grammar: prebuilt("rust"), indent: 4 },
  toml: { extension: "toml", grammar: prebuilt("toml") },
  tree_sitter_query: { extension: "scm", grammar: prebuilt("query") },
};

const languages = Object.entries(LANGUAGES).map(([name, { extension, ...rest }]) => {
  const injections = join(queries, name, "injections.scm");
  const style = join(queries, name, "formatting.scm");
  return [name, { ...rest, extensions: [extension], style, ...(existsSync(injections) && { injections }) }];
});
project.write(".ncl-fmtrc.json", JSON.stringify({ languages: Object.fromEntries(languages) }));

for (const [name, { extension }] of Object.entries(LANGUAGES)) {
  test(`${name} comes out as in Topiary, and stays so`, () => {
    const file = `${name}.${extension}`;
    const [input, expected] = ["input", "expected"].map((folder) => readFileSync(join(samples, folder, file), "utf8"));
    project.write(`input/${file}`, input);
    project.write(`expected/${file}`, expected);
    const { status, stderr } = project.nclFmt([`input/${file}`, `expected/${file}`], { timeout: 900_000 });
    assert.equal(status, 0, stderr);
    assert.equal(project.read(`input/${file}`), expected);
    assert.equal(project.read(`expected/${file}`), expected);
  });
}

test("Topiary's Markdown keeps paragraphs apart, and hands Nickel to the built-in style", () => {
  const page = (code: string) =>
    `# Title\n\nOne.\n\nTwo.\n\n\`\`\`nickel\n${code}\n\`\`\`\n\n> \`\`\`ncl\n> ${code}\n> \`\`\`\n`;
  const { stdout, stderr } = project.nclFmt(["--stdin-filepath", "page.md"], { input: page("{a=1}") });
  assert.equal(stdout, page("{ a = 1 }"), stderr);
});
