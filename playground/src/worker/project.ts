// The worker formats in a project of two files: the `.ncl-fmtrc` that the page shows, and the query.
import { type Host, useHost } from "../../../src-common/host.js";
import { memoryFiles } from "../../../src-common/memory-files.js";
import { browserHost } from "../../../src/hosts/browser/index.js";
import { withFormatter } from "../../../src/api/formatter-cache.js";
import { wasmBytes } from "../../../src/browser/wasm.js";
import { ConfigResolver } from "../../../src/core/config/index.js";
import type { RuleInfo } from "../../../src/core/engine/index.js";
import { ConfigError } from "../../../src/core/errors/index.js";
import type { Formatter } from "../../../src/core/format/formatter.js";
import type { Settings } from "../../../src/core/format/settings.js";
import { configText, withKnownRules } from "../config-text.js";
import { QUERY_FILE, type Rule, type RuleGroup, type Setup } from "../jobs.js";

export const QUERY_PATH = `/${QUERY_FILE}`;

let base: Host;
let listed: { key: string; rules: Rule[] } | undefined;

export async function loadCore(): Promise<void> {
  const [runtime, grammar] = await Promise.all([
    wasmBytes("web-tree-sitter.wasm", "tree-sitter"),
    wasmBytes("tree-sitter-nickel.wasm", "the grammar"),
  ]);
  base = browserHost({ wasm: { runtime, grammar } });
  useHost(base);
}

type Use<Result> = (formatter: Formatter, settings: Settings) => Result;

/** The files stay in place until the next call. */
function inProject<Result>(files: Record<string, string>, use: Use<Result>): Promise<Result> {
  useHost({ ...base, files: memoryFiles(files) });
  const config = new ConfigResolver().resolve("/input.ncl");
  return withFormatter(config, (formatter) => use(formatter, config.settings));
}

function filesOf(setup: Setup): Record<string, string> {
  return { "/.ncl-fmtrc": configText(setup), [QUERY_PATH]: setup.query };
}

export function withDefaults<Result>(use: Use<Result>): Promise<Result> {
  return inProject({}, use);
}

export async function withSetup<Result>(setup: Setup, use: Use<Result>): Promise<Result> {
  return inProject(filesOf(withKnownRules(setup, await rulesOf(setup))), use);
}

/** The rules that can be switched, which only the style, the edition and the query decide. */
export async function rulesOf(setup: Setup): Promise<Rule[]> {
  const key = `${setup.style} ${setup.edition} ${setup.query}`;
  if (listed?.key !== key) {
    const list = (switched: Setup): Promise<Rule[]> => inProject(filesOf(switched), ({ rules }) => byName(rules));
    // Mostly, this loads the very formatter that is needed next. It fails if a switch's rule is gone, or settings clash.
    const rules = await list(withKnownRules(setup, listed?.rules ?? [])).catch((error) => {
      if (!(error instanceof ConfigError)) throw error;
      return list({ ...setup, enable: [], disable: [], reflow: false });
    });
    listed = { key, rules };
  }
  return listed.rules;
}

/** A rule can have several patterns, which share its name and its switch. */
function byName(patterns: readonly RuleInfo[]): Rule[] {
  const rules = new Map<string, Rule>();
  // An edition's layer comes after the query that it goes over, whose comment says what the rule is for.
  const placeOf = ({ file }: RuleInfo): string => file.replace(/editions\/(\d+)\/(.*)/, "$2 $1");
  const asWritten = patterns.toSorted((a, b) => placeOf(a).localeCompare(placeOf(b)) || a.line - b.line);
  for (const { name, comment, file } of asWritten) {
    if (name === undefined) continue;
    const [known, group] = [rules.get(name), groupOf(name, file)];
    if (known === undefined || (group === "query" && known.group !== group)) rules.set(name, { name, comment, group });
    else known.comment ||= comment;
  }
  return [...rules.values()];
}

const SHIPPED_GROUPS: readonly RuleGroup[] = ["compact", "lenient", "opt-out"];

/** An edition's layer has the same name and folder as the query that it goes over, and so joins that group. */
function groupOf(name: string, file: string): RuleGroup {
  if (file === QUERY_PATH) return "query";
  // A ready-made rule may bring others with it, which can be disabled but not enabled.
  if (file.endsWith(`/rules/${name}.scm`)) return "ready-made";
  return SHIPPED_GROUPS.find((group) => file.endsWith(`/${group}.scm`)) ?? "standard";
}
