// The rows that measure formatting, and what a setting or a size costs.
import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Comparison, Goal, Rows } from "../comparison.js";
import { checking, everyFormatter, flagRows, rewriting } from "../contenders.js";
import { configuration, SHAPES } from "../generate.js";
import { type Files, formatted, type Input, writeFiles } from "../inputs.js";
import { startLanguageClient } from "../language-client.js";
import { type Contender, NCL_FMT, SCRATCH, timeProcess } from "../measure.js";
import { respace } from "../respace.js";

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

function smallFile(): Files {
  return respace(formatted(new Map([["small.ncl", configuration(4)]])));
}

export const ROWS: Rows = {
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
    copyFileSync(new URL("../../queries/standard.scm", import.meta.url), copy);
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
};
