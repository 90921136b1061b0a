// The reader that both commands share.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { CommandLine, UsageError } from "../../src/command/arguments.js";
import { scratch } from "../support/scratch.js";
import { MESSY } from "./samples.js";

const options = { check: { short: "c" }, raw: { short: "r" }, "no-x": {}, out: { short: "o", value: "FILE" } };
const read = (args: string[], allowsAnyValue = false) => new CommandLine(args, { options, allowsAnyValue });

test("every word is an option, a value or an operand, as typed, or the line is refused", () => {
  const pieces = ["-", "--", "=", "1", ".", "x", "c", "o", "out", "check", "no-", "true", "_", '"', " ", "\n", "e3"];
  const word = fc.array(fc.constantFrom(...pieces, "-", "-"), { maxLength: 4 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(fc.array(word, { maxLength: 4 }), word, (words, value) => {
      assert.deepEqual(read(["--out", value, `--out=${value}`], true).all("out"), [value, value]);
      let line;
      try {
        line = read(words);
      } catch (error) {
        return assert.ok(error instanceof UsageError);
      }
      const end = words.includes("--") ? words.indexOf("--") : words.length;
      const isOption = (text = "") => /^-[-a-z]/.test(text);
      const isValue = (index: number) => /^(--out|-c*o)$/.test(words[index - 1]);
      const operands = words.slice(0, end).filter((text, index) => !isOption(text) && !isValue(index));
      assert.deepEqual([line.operands, line.rest], [operands, words.slice(end + 1)]);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test("letters can be grouped, and the last can have a value", () => {
  const line = read(["-cr", "-coa", "-o=b", "-ro", "c", "--no-x", "false"]);
  assert.deepEqual([line.all("out"), line.operands, line.has("no-x")], [["a", "b", "c"], ["false"], true]);
  assert.equal(line.lastOf("check", "raw"), "raw");
  assert.throws(() => read(["-cx"]), /unknown option "-cx"/);
  assert.throws(() => read(["-c=1"]), /-c takes no value/);
});

test("a file whose name starts with a dash is never passed over", () => {
  for (const name of ["-1.ncl", "-4x", "-1e3", "-.ncl", "-Ix.ncl", "--cache-dir=x.ncl", "--stdin-filepath=x.ncl"]) {
    const dir = scratch({ [name]: MESSY, "a.ncl": MESSY });
    for (const args of [
      ["--check", name, "a.ncl"],
      [name, "a.ncl"],
    ]) {
      const { status, stderr } = dir.nclFmt(args);
      assert.deepEqual([status, dir.read("a.ncl")], [2, MESSY], name);
      assert.match(stderr, /^ncl-fmt: (unknown option|.* is both an option and)/);
    }
    assert.equal(dir.nclFmt(["--check", "--", name]).status, 1);
    assert.equal(dir.nclEval(["export", name, "a.ncl"]).status, 2, name);
  }
});

test("ncl-eval takes values that are empty or look like options", () => {
  const dir = scratch({ "a.ncl": '{ rows = [{ "-x" = 2 }, { "-x" = 1 }] }' });
  const { stdout } = dir.nclEval(["select", "rows", "a.ncl", "--sort-by", "-x", "-rc", "--format=json"]);
  assert.equal(stdout, '[{"-x":1},{"-x":2}]\n');
  assert.equal(dir.nclEval(["export", "a.ncl", "--field", "", "-fyaml"]).status, 0);
  assert.match(
    dir.nclEval(["export", "--fromat", "yaml"]).stderr,
    /unknown option "--fromat"\. Did you mean "--format"/,
  );
});
