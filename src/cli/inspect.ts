// The actions for people who write queries.
import { stdout } from "../command/streams.js";
import { type ConfigResolver, describeConfig } from "../core/config/index.js";
import type { MatchCount } from "../core/engine/index.js";
import type { Formatter } from "../core/format/formatter.js";
import type { Invocation } from "./arguments.js";
import { EXIT } from "./exit-codes.js";
import { Formatters } from "./formatters.js";
import { formatterFor, stdinConfig } from "./inputs.js";
import { counted, printable, printableLines } from "./printable.js";
import { ruleTable } from "./rule-table.js";
import { attempt, singleSource, sourcesIn } from "./sources.js";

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

function print(text: string): void {
  stdout.write(printableLines(text.endsWith("\n") ? text : `${text}\n`));
}

async function listRules(invocation: Invocation, resolver: ConfigResolver): Promise<number> {
  const formatters = new Formatters();
  // A program that reads the list gets each rule on one line.
  const width = stdout.isTerminal ? stdout.columns : Infinity;
  const sources = await sourcesIn(invocation, resolver);
  if (sources.length === 0) {
    print(ruleTable((await formatterFor(stdinConfig(invocation, resolver), formatters)).rules, width));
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
    return (
      (groups.size > 1 ? `Rules for ${printable(names[0])}${others}\n` : "") + ruleTable(formatter.rules, width, totals)
    );
  });
  print(tables.join("\n"));
  return exitCode;
}
