import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { format } from "ncl-fmt";
import { Program } from "ncl-fmt/eval";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { stringLiteral } from "../../src-eval/formats/nickel-atoms.js";
import { isInstalled } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

const PIECES = [
  ..."a é\n\t\r\"'\\#:-%{}$\x01\x7f\x85",
  "some longer words ",
  "null",
  "yes",
  "y",
  "N",
  "1_0",
  "1e3",
  "2001-01-01",
];
const WORDS = ["a", "b", "if", "or", "include", "default", "_", "a-b'", "let", "__proto__"];
const ATOMS = ["null", "true", "false", "0", "-3", "2.5", "-1 / 3", "1e25", "1e-30", "123456789012345678", "'a"];

const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => stringLiteral(pieces.join("")));
const name = fc.oneof(fc.constantFrom(...WORDS).map(stringLiteral), text);

/** Nickel source for 150 random records. */
function samples(atoms: string[], extras: boolean) {
  const { record } = fc.letrec<Record<string, string>>((tie) => ({
    value: fc.oneof({ maxDepth: 4 }, fc.constantFrom(...atoms), text, tie("array"), tie("record"), tie("variant")),
    array: fc.array(tie("value"), { maxLength: 4 }).map((elements) => `[${elements}]`),
    variant: extras ? fc.tuple(name, tie("value")).map(([tag, arg]) => `'${tag} (${arg})`) : text,
    record: fc
      .uniqueArray(fc.tuple(name, fc.constantFrom("", "", extras ? "| not_exported" : ""), tie("value")), {
        maxLength: 4,
        selector: ([key]) => key,
      })
      .map((fields) => `{${fields.map(([key, metadata, value]) => `${key} ${metadata} = ${value}`)}}`),
  }));
  return `{ all = [${fc.sample(record, { seed: 1, numRuns: 150 })}] }`;
}

const data = Program.fromText(samples(["true", "0", "-3", "2.5", "1e25", "-0.001", "'a"], false));
const expected = JSON.stringify(JSON.parse(data.export("json")));

test("YAML reads back as the same data, also in YAML 1.1", () => {
  assert.equal(JSON.stringify(parseYaml(data.export("yaml"))), expected);
  assert.equal(JSON.stringify(parseYaml(data.export("yaml"), { version: "1.1" })), expected);
});

test("exported YAML quotes the one-letter booleans of YAML 1.1, and std.serialize does not", () => {
  const source = '{ answer = "y", N = 1 }';
  assert.equal(Program.fromText(source).export("yaml"), "'N': 1\nanswer: 'y'\n");
  assert.equal(Program.fromText(`std.serialize 'Yaml ${source}`).evaluate(), "N: 1\nanswer: y\n");
});

test("TOML reads back as the same data", () => {
  assert.deepEqual(JSON.parse(JSON.stringify(parseToml(data.export("toml")))), JSON.parse(expected));
});

test("Nix reads back as the same data", { skip: !isInstalled("nix-instantiate") && "Nix is not installed" }, () => {
  const dir = scratch({ "value.nix": data.export("nix") });
  const options = ["--eval", "--strict", "--json", "--store", "dummy://"];
  assert.deepEqual(JSON.parse(dir.run("nix-instantiate", [...options, "value.nix"]).stdout), JSON.parse(expected));
});

test("Nix joins single keys, quotes where it must, and escapes interpolation", () => {
  const source = '{ metadata.name = "api", "a b"."in".x = [-1, 1e30], s = "${a} $b", e = {} }';
  assert.equal(
    Program.fromText(source).export("nix"),
    '{\n  "a b"."in".x = [\n    (-1)\n    1.0e30\n  ];\n  e = { };\n  metadata.name = "api";\n  s = "\\${a} $b";\n}\n',
  );
});

test("printed Nickel is formatted, and evaluates to the same value", async () => {
  const dir = scratch({ "in.ncl": samples(ATOMS, true) });
  const { stdout } = dir.nclEval(["eval", "in.ncl"]);
  assert.equal(await format(stdout), stdout);
  for (const method of ["evaluate", "evaluateFully"] as const) {
    assert.deepEqual(Program.fromText(stdout)[method](), Program.fromFiles(dir.path("in.ncl"))[method]());
  }
});

test("what a format cannot hold is an error with its path", () => {
  const failure = (source: string, format: "json" | "toml" | "nix" | "text") => () =>
    Program.fromText(source).export(format);
  assert.throws(failure("{ a = [1, fun x => x] }", "json"), { message: "non serializable term", path: ["a", 1] });
  assert.throws(failure("{ a.b = null }", "toml"), { message: "TOML has no null value", path: ["a", "b"] });
  assert.throws(failure("{ a = 1e400 }", "json"), { message: /too large/, path: ["a"] });
  assert.throws(failure('{ a = "\\x00" }', "nix"), { message: /U\+0000/, path: ["a"] });
  assert.throws(failure("[1]", "toml"), /only a record/);
  assert.throws(failure("1", "text"), /only a string/);
});
