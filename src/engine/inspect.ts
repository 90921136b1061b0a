// Shows people who write queries what the engine sees and why it decides as it does.
import { FormatError, placeAt, type Position } from "../errors/index.js";
import { Wish } from "./layout/gap.js";
import { Gap } from "./layout/types.js";
import { makePlan, markText, type Plan } from "./plan/plan.js";
import { Kept } from "./plan/verbatim.js";
import { Action } from "./query/captures.js";
import type { Rule } from "./query/rule.js";
import type { Style } from "./query/style.js";
import { type EngineOptions, step, type Step, syntaxError } from "./settle.js";
import { parse } from "./syntax/grammar.js";
import { hasChildren, isNamed, MISSING, textOf, type Tree, typeName } from "./syntax/tree.js";

export interface RuleInfo {
  name: string | undefined;
  file: string;
  line: number;
}

/** Past this depth the lines of a tree are indented no further, or a long chain would print gigabytes of blanks. */
const MAX_SHOWN_DEPTH = 200;

export function describeRule({ name, source, entry }: Rule): RuleInfo {
  return { name, file: source.file, line: (placeAt(source.text, entry.start).position as Position).line };
}

/** One line for each node: its field, its type as a query spells it, its range, and a token's text. */
export function printTree(style: Style, text: string): string {
  const tree = parse(style.grammar, text);
  const positionAt = positions(text);
  const depths = new Int32Array(tree.size);
  const lines: string[] = [];
  for (let node = 0; node < tree.size; node++) {
    depths[node] = node === 0 ? 0 : depths[tree.parent[node]] + 1;
    const field = tree.field[node] === 0 ? "" : `${tree.vocabulary.fieldNames[tree.field[node]]}: `;
    const type = isNamed(tree, node) ? `(${typeName(tree, node)})` : JSON.stringify(typeName(tree, node));
    const content = isNamed(tree, node) && !hasChildren(tree, node) ? ` ${quote(tree, node)}` : "";
    const range = `${positionAt(tree.start[node])}-${positionAt(tree.end[node])}`;
    const missing = tree.flags[node] & MISSING ? " MISSING" : "";
    lines.push(`${"  ".repeat(Math.min(depths[node], MAX_SHOWN_DEPTH))}${field}${type} ${range}${content}${missing}\n`);
  }
  return lines.join("");
}

function positions(text: string): (offset: number) => string {
  const lines = new Int32Array(text.length + 1);
  const columns = new Int32Array(text.length + 1);
  let [offset, line, column] = [0, 1, 1];
  for (const char of `${text} `) {
    [lines[offset], columns[offset]] = [line, column];
    [line, column] = char === "\n" ? [line + 1, 1] : [line, column + 1];
    offset += char.length;
  }
  return (at) => `${lines[at]}:${columns[at]}`;
}

function quote(tree: Tree, node: number): string {
  const chars = [...textOf(tree, node).slice(0, 90)];
  return JSON.stringify(chars.length > 40 ? `${chars.slice(0, 40).join("")}…` : chars.join(""));
}

const STRUCTURAL: Partial<Record<Action, string>> = {
  [Action.IndentStart]: "starts an indent",
  [Action.IndentEnd]: "ends an indent",
  [Action.Delimiter]: "inserts a delimiter",
  [Action.DeleteStart]: "deletes what follows",
  [Action.DeleteEnd]: "deletes what precedes",
  [Action.LowerCaseStart]: "puts what follows in lower case",
  [Action.UpperCaseStart]: "puts what follows in upper case",
};

const WISHED: [Wish, string][] = [
  [Wish.Beside, "keeps it on this line, after one space"],
  [Wish.BlankLine, "keeps the blank line"],
  [Wish.Line, "asks for a line break"],
  [Wish.Antibreak, "cancels line breaks"],
  [Wish.Antispace, "cancels spaces"],
  [Wish.Space, "asks for a space"],
];

const IF_BROKEN: Partial<Record<Action, string>> = {
  [Action.EmptySoftline]: "would break the line if its construct spanned lines",
  [Action.EmptyInputSoftline]: "would keep a line break of the author's",
  [Action.BlankLine]: "would keep a blank line",
};

/** Names the rules behind the white space before the token at `position`. */
export function explain(style: Style, text: string, position: Position, options: EngineOptions): string {
  const marks = markText(style, text);
  if (marks.tree.hasError) throw syntaxError(marks.tree);
  const plan = makePlan(style, marks);
  const token = tokenAt(plan, position);
  let reasons = new Set<string>();
  const settled = step(plan, options, () => {
    reasons = new Set();
    return (gap, atom, wishes) => {
      if (gap !== token) return;
      const action: Action = plan.atoms.action[atom];
      const effect = STRUCTURAL[action] ?? WISHED.find(([wish]) => wishes & wish)?.[1] ?? IF_BROKEN[action];
      const { name, file, line } = describeRule(plan.rules[plan.atoms.rule[atom]]);
      if (effect) reasons.add(`  ${name ?? "(unnamed rule)"} (${file}:${line}) ${effect}\n`);
    };
  });
  const { line, column } = placeAt(text, plan.tokens.start[token]).position as Position;
  const subject = `${quote(marks.tree, plan.tokens.node[token])} at ${line}:${column}`;
  return `Before ${subject}: ${outcome(settled, token)}\n${[...reasons].join("") || "  no rule applies here\n"}`;
}

function outcome({ plan, layout }: Step, token: number): string {
  if (plan.kept && plan.kept[token] & Kept.GapBefore) return "kept as written, by an opt-out comment";
  const kind: Gap = layout.gaps[token] & 3;
  const name = ["nothing", "a space", "a line break", "a blank line"][kind];
  return kind >= Gap.Line ? `${name}, then indentation level ${layout.gaps[token] >> 2}` : name;
}

/** The token that holds the position, or else the next one. */
function tokenAt({ tokens, marks }: Plan, { line, column }: Position): number {
  const lines = marks.tree.text.split("\n");
  const lineStart = lines.slice(0, line - 1).reduce((offset, text) => offset + text.length + 1, 0);
  const offset = lineStart + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
  const token = tokens.end.findIndex((end) => end > offset);
  if (token === -1) throw new FormatError(`there is no token at or after line ${line}, column ${column}`);
  return token;
}
