// The actions for people who write queries.
import { stderr, stdout } from "../command/streams.js";
import { type ConfigResolver, describeConfig, type FileConfig } from "../core/config/index.js";
import type { MatchCount } from "../core/engine/index.js";
import { decode } from "../core/text/decode.js";
import { findFiles } from "../files/find.js";
import { readTextFile } from "../files/read.js";
import type { Formatter } from "../core/format/formatter.js";
import { type Invocation, UsageError } from "./arguments.js";
import { EXIT } from "./exit-codes.js";
import { Formatters } from "./formatters.js";
import { formatterFor, readsStdin, readStdin, STDIN_NAME, stdinConfig } from "./inputs.js";
import { counted, printable, printableLines } from "./printable.js";
import { describeProblem, problemOf } from "./problems.js";
import { ruleTable } from "./rule-table.js";
import { inputIsTerminal } from "./standard-input.js";

interface Source {
  name: string;
  config: FileConfig;
  read(): string;
}

/** Returns the exit code. */
export async function inspect(invocation: Invocation, resolver: ConfigResolver): Promise<number> {
  if (invocation.action === "list-rules") return listRules(invocation, resolver);
  const { name, config, read } = singleSource(invocation, resolver);
  if (invocation.action === "print-config") {
    print(describeConfig(name, config));
    return EXIT.success;
  }
  const formatter = await formatterFor(config, new Formatters());
  const { explain } = invocation;
  return attempt(name, () => print(explain ? formatter.explain(read(), explain) : formatter.printTree(read())));
}

function singleSource(invocation: Invocation, resolver: ConfigResolver): Source {
  const { action, paths, stdinFilepath } = invocation;
  const lacksFile =
    paths.length === 0 && stdinFilepath === undefined && (action === "print-config" || inputIsTerminal());
  if (paths.length > 1 || lacksFile) throw new UsageError(`--${action} needs one file`);
  return readsStdin(invocation) ? stdinSource(invocation, resolver) : fileSource(paths[0], resolver);
}

function stdinSource(invocation: Invocation, resolver: ConfigResolver): Source {
  const name = invocation.stdinFilepath ?? STDIN_NAME;
  return { name, config: stdinConfig(invocation, resolver), read: () => decode(readStdin()).text };
}

function fileSource(path: string, resolver: ConfigResolver): Source {
  return { name: path, config: resolver.resolve(path), read: () => readTextFile(path) };
}

function print(text: string): void {
  stdout.write(printableLines(text.endsWith("\n") ? text : `${text}\n`));
}

function attempt(name: string, action: () => void): number {
  try {
    action();
    return EXIT.success;
  } catch (error) {
    stderr.write(describeProblem(problemOf(error, name), name));
    return EXIT.error;
  }
}

async function listRules(invocation: Invocation, resolver: ConfigResolver): Promise<number> {
  const formatters = new Formatters();
  const sources = await sourcesToCount(invocation, resolver);
  if (sources.length === 0) {
    print(ruleTable((await formatterFor(stdinConfig(invocation, resolver), formatters)).rules));
    return EXIT.success;
  }
  const groups = new Map<Formatter, { names: string[]; totals: MatchCount[] }>();
  let exitCode: number = EXIT.success;
  for (const { name, config, read } of sources) {
    const formatter = await formatterFor(config, formatters);
    const group = groups.get(formatter) ?? {
      names: [],
      totals: formatter.rules.map(() => ({ matches: 0, insideLeaf: 0 })),
    };
    groups.set(formatter, group);
    group.names.push(name);
    const count = (): void =>
      formatter.countMatches(read()).forEach(({ matches, insideLeaf }, rule) => {
        group.totals[rule].matches += matches;
        group.totals[rule].insideLeaf += insideLeaf;
      });
    exitCode = Math.max(exitCode, attempt(name, count));
  }
  const tables = [...groups].map(([formatter, { names, totals }]) => {
    const others = names.length > 1 ? ` and ${counted(names.length - 1, "other file")}` : "";
    return (groups.size > 1 ? `Rules for ${printable(names[0])}${others}\n` : "") + ruleTable(formatter.rules, totals);
  });
  print(tables.join("\n"));
  return exitCode;
}

async function sourcesToCount(invocation: Invocation, resolver: ConfigResolver): Promise<Source[]> {
  if (invocation.paths.length === 0) return [];
  if (readsStdin(invocation)) return [stdinSource(invocation, resolver)];
  const files = await findFiles(invocation.paths, resolver);
  return files.filter((file) => !file.ignored).map((file) => fileSource(file.path, resolver));
}
