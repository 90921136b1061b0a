// Runs ncl-fmt on a sample, then saves the bytecode of every function that the run compiled. See bin/load.js.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import v8 from "node:v8";
import loaded from "../bin/load.js";

const SAMPLE = `# A comment
let { name, .. } = import "a.ncl" in
{
  a.b | String | default = "x %{name}",
  f : Number -> [| 'A |] = fun x => if x > 1 && !false then std.f [1, 2] else x |> match { 'A y => y, _ => null },
  text = m%"
    line
  "%,
}`;

// V8 rejects bytecode that was saved under other flags than those it is loaded under.
v8.setFlagsFromString = () => {};

const folder = mkdtempSync(join(tmpdir(), "ncl-fmt-build-"));
try {
  writeFileSync(join(folder, "sample.ncl"), SAMPLE);
  writeFileSync(join(folder, ".ncl-fmtrc"), 'lineWidth: 80\nignore: ["generated/**"]\n');
  await loaded.command.main([folder]);
  if (process.exitCode === 0) writeFileSync(loaded.bytecodeFile, loaded.script.createCachedData());
} finally {
  rmSync(folder, { recursive: true });
}
