// The ways of running a formatter that rows share.
import { rmSync } from "node:fs";
import type { Comparison } from "./comparison.js";
import { type Files, formatted, type Inputs, readFiles, writeFiles } from "./inputs.js";
import { type Contender, execute, NCL_FMT, timeProcess } from "./measure.js";
import { respace } from "./respace.js";

export const NICKEL = process.env.NICKEL ?? "nickel";
const TOPIARY = process.env.TOPIARY ?? "topiary";

let workingPeers: Record<string, string[]> | undefined;

/** The other formatters that are installed, and able to format Nickel here. */
export function peers(): Record<string, string[]> {
  const candidates = { "nickel format": [NICKEL, "format"], topiary: [TOPIARY, "format"] };
  const works = (command: string[]): boolean =>
    execute([...command, "probe.ncl"], writeFiles(new Map([["probe.ncl", "1"]]))).status === 0;
  return (workingPeers ??= Object.fromEntries(Object.entries(candidates).filter(([, command]) => works(command))));
}

export function everyFormatter(contender: (command: string[]) => Contender): Record<string, Contender> {
  const commands = Object.entries({ "ncl-fmt": NCL_FMT, ...peers() });
  return Object.fromEntries(commands.map(([name, command]) => [name, contender(command)]));
}

export function checking(command: readonly string[], files: Files): Contender {
  const folder = writeFiles(files);
  // Topiary's style differs in places, so each formatter checks its own output.
  execute([...command, ...files.keys()], folder);
  return () => timeProcess([...command, "--check", ...files.keys()], folder);
}

export function rewriting(command: readonly string[], files: Files): Contender {
  return () => {
    const folder = writeFiles(files);
    const sample = timeProcess([...command, ...files.keys()], folder);
    const changed = [...readFiles(folder, files.keys())].some(([path, text]) => text !== files.get(path));
    rmSync(folder, { recursive: true });
    if (!changed) throw new Error("no file was rewritten");
    return sample;
  };
}

/** Rewriting under some flags, against rewriting under fewer. Each gets its own layout of the files, respaced. */
export function* flagRows(
  { repositories, largeFiles }: Inputs,
  title: string,
  flags: string[],
  fewerFlags: string[],
  timesTheTime: number,
): Iterable<Comparison> {
  for (const { name, files } of [...repositories, ...largeFiles]) {
    const under = (some: string[]): Contender => rewriting([...NCL_FMT, ...some], respace(formatted(files(), some)));
    const contenders = { "ncl-fmt": under(flags), [fewerFlags.at(-1) ?? "standard"]: under(fewerFlags) };
    yield { work: `${title}, ${name}`, contenders, goal: { timesTheTime } };
  }
}
