// Runs the named command on a sample, then saves the bytecode of every function that the run compiled. See bin/load.js.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import v8 from "node:v8";
import { packageLauncher, run } from "../bin/load.js";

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

const TRIALS = {
  "ncl-fmt": {
    files: { "sample.ncl": SAMPLE, "reflowed.ncl": SAMPLE, ".ncl-fmtrc": CONFIGURATION },
    args: (folder: string) => [folder],
  },
  "ncl-eval": { files: { "program.ncl": PROGRAM }, args: (folder: string) => ["export", join(folder, "program.ncl")] },
};

const command = process.argv[2] as "ncl-fmt" | "ncl-eval";
const folder = mkdtempSync(join(tmpdir(), "ncl-fmt-build-"));
const launcher = packageLauncher();
process.on("exit", (code) => {
  rmSync(folder, { recursive: true });
  if (code !== 0) return;
  for (const { source, script, bytecodeFile } of launcher.loaded.values()) {
    const bytecode = script.createCachedData();
    writeFileSync(join(launcher.folder, bytecodeFile), Buffer.concat([source, bytecode, bytecode]));
  }
});

const { files, args } = TRIALS[command];
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
process.argv.splice(2, Infinity, ...args(folder));
run(command, launcher);
