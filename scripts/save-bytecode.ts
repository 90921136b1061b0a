// Runs the named command on a sample, then saves the bytecode of every function that the run compiled. See bin/load.js.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import v8 from "node:v8";
import load from "../bin/load.js";

const SAMPLE = `# A comment
let { name, .. } = import "a.ncl" in
{
  a.b | String | default = "x %{name}",
  f : Number -> [| 'A |] = fun x => if x > 1 && !false then std.f [1, 2] else x |> match { 'A y => y, _ => null },
  text = m%"
    line
  "%,
}`;

const CONFIGURATION = `lineWidth: 80
ignore: ["generated/**"]
overrides:
  - files: [reflowed.ncl]
    style: compact
    reflow: true
`;

// V8 rejects bytecode that was saved under other flags than those it is loaded under.
v8.setFlagsFromString = () => {};

const PROGRAM = `let Port = std.contract.from_predicate (fun n => n < 65536) in
let Server = { host | String, port | Port | default = 80, tags | Array [| 'A, 'B |] = ['A] } in
let double : Number -> Number = fun n => n * 2 in
{ servers | Array Server = std.array.map (fun n => { host = "h%{std.to_string (double n)}" }) [1, 2] } & { a.b = true }`;

const name = process.argv[2];
const folder = mkdtempSync(join(tmpdir(), "ncl-fmt-build-"));
let loaded: ReturnType<typeof load>;
process.on("exit", (code) => {
  rmSync(folder, { recursive: true });
  if (code === 0) writeFileSync(loaded.bytecodeFile, Buffer.concat([loaded.bundle, loaded.script.createCachedData()]));
});

if (name === "ncl-fmt") {
  writeFileSync(join(folder, "sample.ncl"), SAMPLE);
  writeFileSync(join(folder, "reflowed.ncl"), SAMPLE);
  writeFileSync(join(folder, ".ncl-fmtrc"), CONFIGURATION);
  loaded = load(name);
  await loaded.command.main([folder]);
} else {
  writeFileSync(join(folder, "program.ncl"), PROGRAM);
  process.argv.splice(2, Infinity, "export", join(folder, "program.ncl"));
  loaded = load(name);
}
