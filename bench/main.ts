// Compares ncl-fmt with its peers and prints a Markdown table. docs/performance.md gives the method.
import { readdirSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import yargs from "yargs";
import type { Comparison, Goal, Rows } from "./comparison.js";
import { peers } from "./contenders.js";
import { inputsFrom } from "./inputs.js";
import { alternate, median, type Sample } from "./measure.js";

const ROWS: Rows = {};
/** The names of each file's rows, by the file's name. */
const GROUPS = new Map<string, string[]>();
for (const file of readdirSync(new URL("rows", import.meta.url)).sort()) {
  const { ROWS: rows }: { ROWS: Rows } = await import(`./rows/${file}`);
  const taken = Object.keys(rows).find((name) => Object.hasOwn(ROWS, name));
  if (taken !== undefined) throw new Error(`bench/rows/${file}: there is already a row "${taken}"`);
  Object.assign(ROWS, rows);
  GROUPS.set(file, Object.keys(rows));
}

const rowsIn = (list: string): string[] => list.split(",").flatMap((name) => GROUPS.get(name) ?? name);

const options = yargs(process.argv.slice(2))
  .scriptName("npm run bench --")
  .usage("$0 [FOLDER...]\n\nInputs that no folder supplies are generated.")
  .options({
    rows: { type: "string", default: [...GROUPS.keys()].join(","), describe: "rows, or files of rows, to run" },
    runs: { type: "number", default: 5, describe: "rounds for each row" },
    cpu: { type: "boolean", describe: "compare CPU time, which a busy machine disturbs less" },
  })
  .epilogue([...GROUPS].map(([file, rows]) => `${file}: ${rows.join(", ")}`).join("\n"))
  .check(({ rows, runs }) => {
    const unknown = rowsIn(rows).find((row) => !Object.hasOwn(ROWS, row));
    return unknown !== undefined ? `There is no row "${unknown}".` : runs >= 1 || "--runs must be at least 1.";
  })
  .strictOptions()
  .version(false)
  .parseSync();

const memoryOf = (samples: Sample[]): number => median(samples.map((sample) => sample.memory));

/** The median, over the rounds, of our time divided by theirs. */
function timeRatio(ours: Sample[], theirs: Sample[]): number {
  return median(ours.map((our, round) => our.time / theirs[round].time));
}

function figures(name: string, samples: Sample[]): string {
  const time = median(samples.map((sample) => sample.time));
  const memory = Number.isNaN(memoryOf(samples)) ? "" : `, ${memoryOf(samples).toFixed(0)} MB`;
  return `${name} ${time < 1000 ? `${time.toPrecision(3)} ms` : `${(time / 1000).toPrecision(3)} s`}${memory}`;
}

/** Near 1, a tenth is too coarse to compare with a goal. */
function describeRatio(ratio: number): string {
  return ratio <= 0.75 ? `${(1 / ratio).toFixed(1)}× as fast` : `${ratio.toFixed(2)}× the time`;
}

function verdicts(goal: Goal, ours: Sample[], theirs: Sample[]): string[] {
  const ratio = timeRatio(ours, theirs);
  const limits: [number | undefined, string, (limit: number) => number][] = [
    [goal.timesAsFast, "#× as fast", (limit) => 1 / ratio - limit],
    [goal.timesTheTime, "at most #× the time", (limit) => limit - ratio],
    [goal.timesTheMemory, "at most #× the memory", (limit) => limit - memoryOf(ours) / memoryOf(theirs)],
    [goal.extraMegabytes, "at most # MB more", (limit) => limit - (memoryOf(ours) - memoryOf(theirs))],
    [goal.megabytes, "at most # MB", (limit) => limit - memoryOf(ours)],
  ];
  return limits.flatMap(([limit, text, margin]) => {
    if (limit === undefined || Number.isNaN(margin(limit))) return [];
    return [`${text.replace("#", String(limit))}: ${margin(limit) >= 0 ? "met" : "MISSED"}`];
  });
}

async function compare({ work, contenders, goal, roundsFactor = 1 }: Comparison): Promise<string[]> {
  const results = [...(await alternate(contenders, options.runs * roundsFactor))];
  const byCpu = options.cpu && results.every(([, [sample]]) => !Number.isNaN(sample.cpu));
  const [[name, ours], ...others] = results.map(([contender, samples]): [string, Sample[]] => [
    contender,
    byCpu ? samples.map((sample) => ({ ...sample, time: sample.cpu })) : samples,
  ]);
  // The goals are set against the second contender, and say nothing about Topiary.
  const baseline = others.find(([other]) => other === Object.keys(contenders)[1] && other !== "topiary");
  return [
    options.cpu && !byCpu ? `${work} (wall-clock)` : work,
    figures(name, ours),
    others.map((other) => figures(...other)).join("; "),
    others.map(([, theirs]) => describeRatio(timeRatio(ours, theirs))).join("; "),
    baseline ? verdicts(goal, ours, baseline[1]).join("; ") : "",
  ];
}

try {
  const inputs = inputsFrom(options._.map(String));
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`Node ${process.version} on ${process.platform}, ${machine}.`);
  console.log(`Peers: ${Object.keys(peers()).join(", ") || "none found"}.`);
  const clock = options.cpu ? "CPU" : "wall-clock";
  console.log(`Medians of ${options.runs} rounds (more for short work, fewer for very long), in ${clock} time.\n`);
  console.log("| Work | Measured | Against | Ratio | Goal |\n| --- | --- | --- | --- | --- |");
  for (const row of rowsIn(options.rows)) {
    for await (const comparison of ROWS[row](inputs)) console.log(`| ${(await compare(comparison)).join(" | ")} |`);
  }
} catch (error) {
  console.error(`bench: ${(error as Error).message}`);
  process.exitCode = 2;
}
