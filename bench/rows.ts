// The rows of the benchmark. In each comparison the first contender is measured against the others.
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { configuration, EXPORT_PROGRAM, SHAPES } from "./generate.js";
import { type Files, formatted, type Input, type Inputs, readFiles, writeFiles } from "./inputs.js";
import { startLanguageClient } from "./language-client.js";
import { type Contender, execute, NCL_EVAL, NCL_FMT, SCRATCH, timeProcess } from "./measure.js";
import { respace } from "./respace.js";
import { TYPE_ROWS } from "./type-rows.js";

export interface Goal {
  /** At least this many times as fast as the second contender. */
  timesAsFast?: number;
  /** At most this many times its time. */
  timesTheTime?: number;
  timesTheMemory?: number;
  extraMegabytes?: number;
  megabytes?: number;
}

export interface Comparison {
  work: string;
  contenders: Record<string, Contender>;
  goal: Goal;
  /** Short work needs more rounds for a steady median. */
  roundsFactor?: number;
}

type Row = (inputs: Inputs) => Iterable<Comparison> | AsyncIterable<Comparison>;

const NICKEL = process.env.NICKEL ?? "nickel";
const TOPIARY = process.env.TOPIARY ?? "topiary";
const EXPORT_GOAL = { timesAsFast: 2, timesTheMemory: 0.5 };
const HUGE_BYTES = 14_400_000;
const COMPACT = ["--style", "compact"];
const FIVE_RULES = [
  "align-fields",
  "align-comments",
  "blank-line-around-blocks",
  "space-after-hash",
  "trailing-commas",
].flatMap((rule) => ["--enable", rule]);
const MEMORY_GOAL = { extraMegabytes: 150 };

let workingPeers: Record<string, string[]> | undefined;

/** The other formatters that are installed, and able to format Nickel here. */
export function peers(): Record<string, string[]> {
  const candidates = { "nickel format": [NICKEL, "format"], topiary: [TOPIARY, "format"] };
  const works = (command: string[]): boolean =>
    execute([...command, "probe.ncl"], writeFiles(new Map([["probe.ncl", "1"]]))).status === 0;
  return (workingPeers ??= Object.fromEntries(Object.entries(candidates).filter(([, command]) => works(command))));
}

function everyFormatter(contender: (command: string[]) => Contender): Record<string, Contender> {
  const commands = Object.entries({ "ncl-fmt": NCL_FMT, ...peers() });
  return Object.fromEntries(commands.map(([name, command]) => [name, contender(command)]));
}

function checking(command: readonly string[], files: Files): Contender {
  const folder = writeFiles(files);
  // Topiary's style differs in places, so each formatter checks its own output.
  execute([...command, ...files.keys()], folder);
  return () => timeProcess([...command, "--check", ...files.keys()], folder);
}

function rewriting(command: readonly string[], files: Files): Contender {
  return () => {
    const folder = writeFiles(files);
    const sample = timeProcess([...command, ...files.keys()], folder);
    const changed = [...readFiles(folder, files.keys())].some(([path, text]) => text !== files.get(path));
    rmSync(folder, { recursive: true });
    if (!changed) throw new Error("no file was rewritten");
    return sample;
  };
}

function* checkRows(inputs: Input[], goal: Goal): Iterable<Comparison> {
  for (const { name, files } of inputs) {
    yield { work: `--check, ${name}`, contenders: everyFormatter((command) => checking(command, files())), goal };
  }
}

function* rewriteRows(inputs: Input[], goal: Goal): Iterable<Comparison> {
  for (const { name, files } of inputs) {
    const careless = respace(files());
    yield { work: `rewrite, ${name}`, contenders: everyFormatter((command) => rewriting(command, careless)), goal };
  }
}

/** Rewriting under some flags, against rewriting under fewer. Each gets its own layout of the files, respaced. */
function* flagRows(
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

function smallFile(): Files {
  return respace(formatted(new Map([["small.ncl", configuration(4)]])));
}

function exportComparison(work: string, args: string[], cwd: string, goal: Goal = {}): Comparison {
  const contenders: Record<string, Contender> = {
    "ncl-eval": () => timeProcess([...NCL_EVAL, "export", ...args], cwd),
  };
  if ("nickel format" in peers()) contenders["nickel export"] = () => timeProcess([NICKEL, "export", ...args], cwd);
  return { work: `export, ${work}`, contenders, goal };
}

export const ROWS: Record<string, Row> = {
  "check-small": ({ repositories }) => checkRows(repositories, { timesAsFast: 10 }),
  "rewrite-small": ({ repositories }) => rewriteRows(repositories, { timesAsFast: 6 }),
  "check-large": ({ largeFiles }) => checkRows(largeFiles, { timesAsFast: 3.5, ...MEMORY_GOAL }),
  "rewrite-large": ({ largeFiles }) => rewriteRows(largeFiles, { timesAsFast: 1, ...MEMORY_GOAL }),

  async *lsp() {
    const files = smallFile();
    const client = await startLanguageClient(join(writeFiles(files), "small.ncl"), files.get("small.ncl")!);
    try {
      const contenders = { ...everyFormatter((command) => rewriting(command, files)), "ncl-fmt": client.save };
      yield { work: "4 KB through the language server", contenders, goal: { timesAsFast: 6 }, roundsFactor: 10 };
    } finally {
      client.stop();
    }
  },

  *"start-up"() {
    const files = smallFile();
    const { "ncl-fmt": ours, ...others } = everyFormatter((command) => rewriting(command, files));
    const contenders = { "ncl-fmt": ours, "node -e 0": () => timeProcess([process.execPath, "-e", "0"]), ...others };
    yield { work: "4 KB in a new process", contenders, goal: { timesTheTime: 2.9 }, roundsFactor: 5 };
  },

  compact: (inputs) => flagRows(inputs, "compact at width 100", [...COMPACT, "--line-width", "100"], [], 1.5),
  reflow: (inputs) => flagRows(inputs, "compact, reflowed", [...COMPACT, "--reflow"], [], 1.5),
  rules: (inputs) => flagRows(inputs, "five ready-made rules", [...COMPACT, ...FIVE_RULES], COMPACT, 1.3),

  "own-style"(inputs) {
    const copy = join(SCRATCH, "team.scm");
    copyFileSync(new URL("../queries/standard.scm", import.meta.url), copy);
    return flagRows(inputs, "a copy of the standard style", ["--style", copy], [], 1.15);
  },

  *huge({ largeFiles }) {
    const [[, text]] = largeFiles[0].files();
    const copies = Math.round(HUGE_BYTES / text.length);
    const files = new Map([["huge.ncl", `[\n${`${text},\n`.repeat(copies)}]\n`]]);
    const work = `rewrite, ${largeFiles[0].name} ${copies} times in an array`;
    yield { work, contenders: everyFormatter((command) => rewriting(command, files)), goal: { megabytes: 900 } };
  },

  *scaling() {
    for (const [name, { count, files, flags = [] }] of Object.entries(SHAPES)) {
      const sized = (size: number): [string, Contender] => [
        `n = ${size}`,
        rewriting([...NCL_FMT, ...flags], files(size)),
      ];
      const contenders = Object.fromEntries([sized(10 * count), sized(count)]);
      yield { work: `ten times ${name}`, contenders, goal: { timesTheTime: 12, timesTheMemory: 12 } };
    }
  },

  *cache({ repositories }) {
    for (const { name, files } of repositories) {
      const cache = join(SCRATCH, "cache");
      const folder = writeFiles(files());
      const check: Contender = () => timeProcess([...NCL_FMT, "--check", "--cache-dir", cache, "."], folder);
      const withEmptyCache: Contender = () => {
        rmSync(cache, { recursive: true, force: true });
        return check();
      };
      withEmptyCache();
      const contenders = { "second run": check, "first run": withEmptyCache };
      // Start-up alone is more than a tenth of a small repository's first run.
      const isLarge = [...files().values()].reduce((size, text) => size + text.length, 0) > 10_000_000;
      yield { work: `--cache, ${name}`, contenders, goal: isLarge ? { timesAsFast: 10 } : {} };
    }
  },

  *export({ keymaps }) {
    if (keymaps === undefined) {
      yield exportComparison("generated", ["program.ncl"], writeFiles(new Map([["program.ncl", EXPORT_PROGRAM]])));
      return;
    }
    for (const keymap of ["keymap-34key-seniply", "keymap-48key-rgoulter"]) {
      const sources = ["ncl/keymap-codegen.ncl", "ncl/keymap-ncl-to-json.ncl", `tests/ncl/${keymap}/keymap.ncl`];
      yield exportComparison(keymap, ["-I", "ncl", ...sources, "--field", "json_keymap"], keymaps, EXPORT_GOAL);
    }
  },

  ...TYPE_ROWS,
};
