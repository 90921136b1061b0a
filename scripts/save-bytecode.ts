// Runs the named command on a sample, then saves the bytecode of every function that the run compiled. See bin/load.js.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { LAUNCHER } from "../src/hosts/node/launcher.js";

const SAMPLE = `# A comment
let { name, .. } = import "a.ncl" in
let label = fun key value => { "%{key}" = std.string.lowercase value } in
{
  a.b | String | default = "x %{name}\\n",
  port
    | doc m%"
      What it listens on.
    "%
    | Array { _ : Number }
    | optional,

  f : Number -> [| 'A |] = fun x => if x % 2 > 1 && !false then std.f [1, 2.5] else x |> match { 'A y => y, _ => null },
  items = [
    { name = "http", number = -(port + 1) }, # Another
  ] @ [],
  text = m%"
    line %{name}
  "%,
} & label "a" "b"`;

const CONFIGURATION = `lineWidth: 80
ignore: ["generated/**"]
overrides:
  - files: [reflowed.ncl]
    style: compact
    reflow: true
`;

const PROGRAM = `let Port = std.contract.from_predicate (fun n => n < 65536) in
let Server = { host | String, port | Port | default = 80, tags | Array [| 'A, 'B |] = ['A] } in
let double : Number -> Number = fun n => n * 2 in
{ servers | Array Server = std.array.map (fun n => { host = "h%{std.to_string (double n)}" }) [1, 2] } & { a.b = true }`;

/**
 * The commonest runs. A function that none of them calls is compiled from the source when it is needed. Every run loads
 * all of its script's bytecode, so a rarer run here slows the common ones.
 */
const TRIALS = {
  "ncl-fmt": {
    files: {
      "plain.ncl": SAMPLE,
      "team/.ncl-fmtrc": CONFIGURATION,
      "team/a.ncl": SAMPLE,
      "team/reflowed.ncl": SAMPLE,
      "evaluated/.ncl-fmtrc.ncl": `{ style = 'compact, indent = 4, ignore = ["generated"] }`,
      "evaluated/a.ncl": SAMPLE,
    },
    runs: [["."], ["--check", "--diff", "plain.ncl"]],
  },
  "ncl-eval": { files: { "program.ncl": PROGRAM }, runs: [["export", "program.ncl"]] },
};

function writeBytecode(): void {
  for (const [name, { source, script, bytecodeFile }] of LAUNCHER.loaded) {
    if (name === "save-bytecode") continue;
    const bytecode = script.createCachedData();
    writeFileSync(join(LAUNCHER.folder, bytecodeFile), Buffer.concat([source, bytecode, bytecode]));
  }
}

export async function saveBytecode(command: keyof typeof TRIALS): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "ncl-fmt-build-"));
  LAUNCHER.isSavingBytecode = true;
  process.on("exit", (code) => {
    process.chdir(LAUNCHER.folder);
    rmSync(folder, { recursive: true });
    if (code === 0) writeBytecode();
  });

  const { files, runs } = TRIALS[command];
  process.chdir(folder);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(name), { recursive: true });
    writeFileSync(name, text);
  }
  const { main } = LAUNCHER.load(command) as { main(args: string[]): Promise<void> };
  for (const args of runs) await main(args);
}
