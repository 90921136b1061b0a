import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { test } from "node:test";
import { installedCopy } from "../cli/harness.js";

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
