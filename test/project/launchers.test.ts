import assert from "node:assert/strict";
import { readdirSync, rmSync } from "node:fs";
import { test } from "node:test";
import { installedCopy } from "../cli/harness.js";
import { MESSY, TIDY } from "../cli/samples.js";
import { PROJECT_ROOT, run } from "../support/commands.js";

for (const name of ["ncl-fmt", "late-yaml", "late-nickelConfig"]) {
  test(`V8 accepts the bytecode that the build saved for ${name}`, () => {
    const script = `const { load, loaded } = require("./bin/load.js").packageLauncher();
      load("${name}");
      console.log(loaded.get("${name}").script.cachedDataRejected)`;
    assert.equal(run(process.execPath, ["-e", script], { cwd: PROJECT_ROOT }).stdout, "false\n");
  });
}

test("damaged bytecode gives way to the source, wherever the damage is", () => {
  const tool = installedCopy();
  const file = `dist/${readdirSync(tool.path("dist")).find((name) => /^ncl-fmt\..*bytecode$/.test(name))}`;
  const saved = tool.readBytes(file);
  const places = [0.1, 0.3, 0.4, 0.5, 0.6, 0.7, 0.9].map((share) => Math.floor(saved.length * share));
  const damaged = [
    ...places.map((at) => Buffer.from(saved).fill(0, at, at + 4096)),
    ...[0, places[3], saved.length - 1].map((length) => saved.subarray(0, length)),
    Buffer.from(saved).fill(0, tool.readBytes("dist/ncl-fmt.cjs").length),
  ];
  for (const content of damaged) {
    tool.write(file, content);
    const result = tool.run(process.execPath, ["bin/ncl-fmt.js"], { input: MESSY });
    assert.deepEqual(result, { status: 0, stdout: TIDY, stderr: "" });
  }
});

test("bytecode is not used for a bundle that has changed, though its length has not", () => {
  const tool = installedCopy();
  const bundle = tool.read("dist/ncl-fmt.cjs");
  tool.write("dist/ncl-fmt.cjs", bundle.replaceAll("reformatted", "REFORMATTED"));
  tool.write("a.ncl", "[1,2]");
  assert.match(tool.run(process.execPath, ["bin/ncl-fmt.js", "a.ncl"]).stderr, /^REFORMATTED a\.ncl/);
});

for (const name of ["ncl-fmt", "ncl-eval"]) {
  test(`${name} says when the package was not built`, () => {
    const tool = installedCopy();
    rmSync(tool.path("dist"), { recursive: true });
    const { status, stderr } = tool.run(process.execPath, [`bin/${name}.js`, "--version"]);
    assert.equal(status, 2);
    assert.match(stderr, new RegExp(`^${name}: this copy was not built.*\\n.*npm pack.*\\n$`));
  });
}

test("a built-in query is read ahead by the build, and read again if it or the saved result has changed", () => {
  const tool = installedCopy();
  const format = () => tool.run(process.execPath, ["bin/ncl-fmt.js"], { input: MESSY });
  const query = tool.read("queries/standard.scm");
  const saved = `dist/precomputed/query-${query.length}.json`;
  const misspelt = (text: string) => text.replaceAll("append_space", "append_spaze");

  tool.write(saved, JSON.stringify([[query, JSON.parse(misspelt(tool.read(saved)))[0][1]]]));
  assert.match(format().stderr, /unknown capture @append_spaze/);
  tool.write(saved, tool.readBytes(saved).fill(0, 20_000, 24_096));
  assert.deepEqual(format(), { status: 0, stdout: TIDY, stderr: "" });

  const edited = installedCopy();
  edited.write("queries/standard.scm", misspelt(query));
  assert.match(
    edited.run(process.execPath, ["bin/ncl-fmt.js"], { input: MESSY }).stderr,
    /unknown capture @append_spaze/,
  );
});
