import assert from "node:assert/strict";
import { test } from "node:test";
import { NickelRational, Program } from "ncl-fmt/eval";
import { scratch } from "../support/scratch.js";
import { CASES } from "./cases.js";

function imported(name: string, content: string) {
  const dir = scratch({ [name]: content, "main.ncl": `import "${name}"` });
  return Program.fromFiles(dir.path("main.ncl")).evaluate();
}

for (const { text, files, expected } of CASES) {
  test(`importing ${JSON.stringify(text)}`, () => {
    const program = Program.fromFiles(scratch(files).path("main.ncl"));
    const errors = program.check().map((error) => `error: ${error.message}`);
    assert.equal(errors[0] ?? JSON.stringify(program.evaluate()), expected);
  });
}

const SAMPLES = {
  "a.json": '{\n  "é": "one\\ntwo\\n",\n  "n": [1, 2.5]\n}\n',
  "a.yaml": "é: |\n  one\n  two\nn:\n  - 1\n  - 2.5\n",
  "a.toml": '"é" = """\none\ntwo\n"""\nn = [1, 2.5]\n',
};

for (const [name, text] of Object.entries(SAMPLES)) {
  test(`${name} reads the same with a byte order mark and CRLF`, () => {
    for (const content of [text, `\ufeff${text.replaceAll("\n", "\r\n")}`]) {
      assert.deepEqual(imported(name, content), { é: "one\ntwo\n", n: [1, 2.5] });
    }
  });
}

test("imported JSON and YAML numbers are exact", () => {
  const expected = [123456789012345678901234567890n, new NickelRational(10n ** 20n + 1n, 10n ** 20n)];
  for (const name of ["a.json", "a.yaml"]) {
    assert.deepEqual(imported(name, "[123456789012345678901234567890, 1.00000000000000000001]"), expected);
  }
});

test("a repeated key merges", () => {
  assert.deepEqual(imported("a.json", '{"a": {"x": 1}, "a": {"y": 2}}'), { a: { x: 1, y: 2 } });
  assert.throws(() => imported("a.yaml", "a: 1\na: 2"), /non mergeable/);
});

test("a wrong day, a stray directive and a comment are shown where they stand", () => {
  const faults = { toml: "# 2025-04-31\r\nd = 2025-04-31", yaml: "1\n...\n%YAML 1.2", json: "[1,\n  // two\n2]" };
  const places = Object.entries(faults).map(([format, text]) => {
    const [{ location }] = Program.fromText(text, { path: `x.${format}` }).check();
    return `${location?.line}:${location?.column}`;
  });
  assert.deepEqual(places, ["2:5", "3:1", "2:3"]);
});

test("YAML follows its specification where Nickel takes a string for a number", () => {
  assert.deepEqual(imported("a.yaml", "[0x-1, ++1, +-1]"), ["0x-1", "++1", "+-1"]);
});

test("a syntax error names its place", () => {
  const faults = { json: '{\n "a": 1,\n}', yaml: "a: 1\nb: 2\n c: 3", toml: "a = 1\n\nb = = 2" };
  const places = Object.entries(faults).map(([format, text]) => {
    const [{ message, location }] = Program.fromText(text, { path: `x.${format}` }).check();
    return `${message.split(":")[0]} ${location?.file}:${location?.line}`;
  });
  assert.deepEqual(places, ["invalid JSON x.json:2", "invalid YAML x.yaml:2", "invalid TOML x.toml:3"]);
});

test("YAML aliases work, and those that multiply or loop are refused", () => {
  assert.deepEqual(imported("a.yaml", "a: &x [1]\nb: *x"), { a: [1], b: [1] });
  const bomb = (seed: string, levels: number) =>
    Array.from({ length: levels }, (_, n) => `k${n}: &k${n} [${n ? Array(9).fill(`*k${n - 1}`) : seed}]\n`).join("");
  assert.throws(() => imported("a.yaml", bomb("x", 12)), /aliases expand to more than the limit/);
  assert.throws(() => imported("a.yaml", bomb("x".repeat(100_000), 6)), /aliases expand to more than the limit/);
  assert.throws(() => imported("a.yaml", "a: &x [*x]"), /inside its own anchor/);
});

test("data nested 3,000 deep is read", () => {
  for (const format of ["json", "yaml"] as const) {
    assert.deepEqual(Program.fromText("[".repeat(3000) + "]".repeat(3000), { format }).check(), []);
  }
});

test("a carriage return alone ends a line of YAML", () => {
  assert.deepEqual(imported("a.yaml", "# note\ra: 1\rb: |\r  x\r  y\r"), { a: 1, b: "x\ny\n" });
});

test("data that is read as Nickel gets advice", () => {
  // As Nickel, the first does not parse, and the second is a variable with a type.
  for (const text of ["a: [1", "name: web"]) {
    const message = /only an extension in lower case gives another format; name it \*\.yaml, or import it `as 'Yaml`/;
    assert.throws(() => imported("D.YAML", text), { message });
  }
  assert.throws(() => Program.fromText('{"a": 1}').evaluate(), { report: /looks like JSON/ });
});

const NO_BREAK = /unexpected non-breaking space \(U\+00A0\); use an ordinary space/;
const LONE_RETURN = /unexpected lone carriage return \(U\+000D\)/;

for (const [name, text, message, place] of [
  ["a.yaml", "a:\u00a01\nb: 2\n", NO_BREAK, "1:3"],
  ["a.yaml", "a:\n\u00a0\u00a0b: 1\n  c: 2\n", NO_BREAK, "2:2"],
  ["a.yaml", "price: 5\u00a0kr\nlist:\n  - 1\n  -\u00a02\nnote: a\u00a0b\n", NO_BREAK, "4:4"],
  ["a.yaml", "# one\rtwo\nb: 2\n", LONE_RETURN, "1:6"],
  ["a.yaml", "a: x\ry\nb: 2\n", LONE_RETURN, "1:5"],
  ["a.toml", 'a = "5\u00a0kr"\nb =\u00a01\n', NO_BREAK, "2:4"],
  ["a.toml", "a = 1\rb = 2\r", LONE_RETURN, "1:6"],
  ["a.toml", 'a = "x\ry"\n', LONE_RETURN, "1:7"],
  ["a.json", '{"a":\u00a01}', NO_BREAK, "1:6"],
  // The character is harmless here, so the real fault is reported.
  ["a.toml", 'a = "5\u00a0kr" b\n', /must be followed by an end-of-line/, "1:12"],
  ["a.yaml", "a: 5\u00a0kr\rb: c: d\n", /Nested mappings/, "1:12"],
] as const) {
  test(`the error in ${name} names its cause: ${JSON.stringify(text)}`, () => {
    assert.throws(() => imported(name, text), { message, report: new RegExp(`${name}:${place}\n`) });
  });
}
