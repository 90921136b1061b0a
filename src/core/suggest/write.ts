// Writes a draft out as a query: named rules, each under a comment with its example.
import { isNearly } from "../rule-tests/name-warnings.js";
import { type Clause, clauseText, type Draft, quoted, REPLACING } from "./clause.js";
import { excerptsAround } from "./excerpt.js";
import type { Setup } from "./setup.js";
import { commentFor, namesFor, slug } from "./wording.js";
import type { Workshop } from "./workshop.js";

/** With no `before`, the code must stay unchanged. */
interface Test {
  before?: string;
  after: string;
}

export interface Writing {
  /** What stands in parentheses after each example's heading. */
  exampleSettings?: string;
  /** Each rule's test is a small part of the text, the whole text, or the first with the second once at the end. */
  tests: "excerpts" | "whole" | "both";
  /** Excerpts are cut around this gap, and not around the first that the rule changes. */
  gap?: number;
}

const COMMENT_WIDTH = 110;

/** The rules of a draft: clauses that share a topic go together. */
export function rulesOf({ clauses }: Draft): Clause[][] {
  let rules: Clause[][] = [];
  for (const clause of clauses) {
    const related = rules.filter((rule) =>
      rule.some(({ topics }) => topics.some((topic) => clause.topics.includes(topic))),
    );
    const [first] = related;
    const all = [...related.flat(), clause];
    rules = first
      ? rules.flatMap((rule) => (rule === first ? [all] : related.includes(rule) ? [] : [rule]))
      : [...rules, all];
  }
  return rules;
}

export function queryText(shop: Workshop, draft: Draft, writing: Writing): string {
  const rules = rulesOf(draft);
  const names: string[] = [];
  const texts = rules.map((rule, index) => {
    const sayings = rule.flatMap((clause) => clause.sayings);
    const name = freeName(
      sayings.length > 0 ? namesFor(sayings) : [`without-${slug(draft.replaces ?? "")}`],
      shop.setup,
      names,
    );
    names.push(name);
    const replaces = rule.some(({ topics }) => topics.includes(REPLACING)) ? draft.replaces : undefined;
    const others = draft.clauses.filter((clause) => !rule.includes(clause));
    const without = { clauses: others, replaces: replaces === undefined ? draft.replaces : undefined };
    const excerpt = writing.tests === "whole" ? undefined : excerptTest(shop, draft, without, writing.gap);
    const tests = [excerpt ?? testOn(shop, draft, without, shop.text) ?? { after: shop.example }];
    if (writing.tests === "both" && index === rules.length - 1 && tests[0].after !== shop.example)
      tests.push({ after: shop.example });

    const replacing =
      replaces === undefined
        ? []
        : [
            sayings.length > 0
              ? `It takes the place of the rule \`${replaces}\`.`
              : `Turns the rule \`${replaces}\` off, as \`disable\` would.`,
          ];
    const comment = [
      ...[...commentFor(sayings), ...replacing].flatMap(wrapped),
      ...tests.flatMap((test) => ["", ...testLines(test, writing.exampleSettings)]),
    ];
    const patterns = rule.map((clause, at) => {
      const insteadOf = at === 0 && replaces !== undefined ? [`instead_of! ${quoted(replaces)}`] : [];
      return clauseText(clause, [`query_name! ${quoted(name)}`, ...insteadOf]);
    });
    return `${commented(comment)}\n${patterns.join("\n\n")}\n`;
  });
  return texts.join("\n");
}

function freeName(wanted: readonly string[], { takenNames, style }: Setup, own: readonly string[]): string {
  // `--test-rules` takes a name that is nearly another's for a slip.
  const isFree = (name: string): boolean =>
    !takenNames.has(name) && !own.includes(name) && !style.rules.some((rule) => rule.name && isNearly(name, rule.name));
  const longest = wanted[wanted.length - 1];
  let name = [...wanted, `our-${wanted[0]}`, `${longest}-rule`].find(isFree);
  for (let number = 2; name === undefined; number++) {
    const numbered = `${longest}-${number}`;
    if (!takenNames.has(numbered) && !own.includes(numbered)) name = numbered;
  }
  return name;
}

/** What `text` is without the rule, and with it. Nothing if the rule makes no difference to it. */
function testOn(shop: Workshop, draft: Draft, without: Draft, text: string): Test | undefined {
  const after = shop.format(draft, text)?.output;
  if (after === undefined) return undefined;
  // Without the rule, the settings may keep a line break that it has made. They then differ only on the text itself.
  const before = [after, text]
    .map((each) => shop.format(without, each)?.output)
    .find((each) => each !== undefined && each !== after);
  if (before === undefined) return undefined;
  // A rule that keeps what the author wrote cannot bring it back.
  return shop.format(draft, before)?.output === after ? { before, after } : { after };
}

function excerptTest(shop: Workshop, draft: Draft, without: Draft, at: number | undefined): Test | undefined {
  const gap = at ?? shop.try(without)?.first;
  if (gap === undefined) return undefined;
  for (const text of excerptsAround(shop.sites, gap)) {
    const test = shop.isProgram(text) ? testOn(shop, draft, without, text) : undefined;
    if (test) return test;
  }
  return undefined;
}

function testLines({ before, after }: Test, settings: string | undefined): string[] {
  const suffix = settings ? ` (${settings})` : "";
  const blocks =
    before === undefined
      ? [[`Unchanged${suffix}`, after]]
      : [
          [`Example${suffix}`, before],
          ["Becomes", after],
        ];
  const isOneLine = !suffix && blocks.every(([, code]) => !code.trimEnd().includes("\n"));
  return blocks.flatMap(([heading, code]) => blockLines(heading, code, isOneLine));
}

/** Code of one line can stand beside its heading. */
export function blockLines(heading: string, code: string, mayBeBeside: boolean): string[] {
  const lines = code.trimEnd().split("\n");
  return mayBeBeside && lines.length === 1
    ? [`${heading}: ${lines[0]}`]
    : [`${heading}:`, ...lines.map((line) => line && `  ${line}`)];
}

export function commented(lines: readonly string[]): string {
  return lines.map((line) => (line === "" ? ";" : `; ${line}`)).join("\n");
}

function wrapped(sentence: string): string[] {
  const lines: string[] = [];
  for (const word of sentence.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < COMMENT_WIDTH) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
