// Says which rules decide the white space before a token.
import { FormatError, placeAt, type Position } from "../../errors/index.js";
import { isDeletion } from "../layout/editor.js";
import type { Atom } from "../plan/atoms.js";
import type { Token } from "../plan/places.js";
import { isGapKept, type Plan, requestOf } from "../plan/plan.js";
import { ACTIONS } from "../query/action-table.js";
import { Action } from "../query/actions.js";
import type { Style } from "../query/style.js";
import { Fact, Wish } from "../query/wishes.js";
import type { Printed } from "../rounds/draft.js";
import type { EngineOptions } from "../rounds/drafts.js";
import { lastPrinted } from "../rounds/format.js";
import { changesOf, offsetAfter, stepsLeadingTo } from "./history.js";
import { quote } from "./print-tree.js";
import { describeRule } from "./rules.js";

export interface Reason {
  name: string | undefined;
  file: string;
  line: number;
  effect: string;
}

export interface Explanation {
  /** The token: its UTF-16 offsets, its position, and its text in quotes. */
  token: { start: number; end: number; position: Position; quoted: string };
  outcome: string;
  reasons: Reason[];
}

const BY_WISH: [Wish, string][] = [
  [Wish.Beside, "keeps it on this line, after one space"],
  [Wish.BlankLine, "keeps the blank line"],
  [Wish.LineIfFull, "breaks the line only if it is full"],
  [Wish.NoSoftLine, "keeps it on this line, as it was written"],
  [Wish.Line | Wish.SoftLine, "asks for a line break"],
  [Wish.Antibreak, "cancels line breaks"],
  [Wish.Antispace, "cancels spaces"],
  [Wish.Space, "asks for a space"],
];

/** The token is followed through every pass, so the outcome is that of the formatted text. */
export function explain(style: Style, text: string, position: Position, options: EngineOptions): Explanation {
  const printed: Printed[] = [];
  const last = lastPrinted(style, text, { ...options, onStep: (step) => printed.push(step) });
  const steps = stepsLeadingTo(last, printed, text);
  const { tokens, marks } = steps[0].plan;
  let token = tokenAt(steps[0].plan, offsetAt(text, position));
  if (token === -1)
    throw new FormatError(`there is no token at or after line ${position.line}, column ${position.column}`);
  const [start, end] = [tokens.start[token], tokens.end[token]];
  const subject = {
    start,
    end,
    position: placeAt(text, start).position as Position,
    quoted: quote(marks.tree, tokens.node[token]),
  };

  const reasons: Reason[] = [];
  for (let index = 0; ; index++) {
    const step = steps[index];
    const isLast = step === last || isDeleted(step, token);
    let first = token;
    while (isDeleted(step, first - 1)) first -= 1;
    // The rules on a deleted token decide the white space that is left in its place.
    if (isLast || first < token || step.layout.edits?.inserted.has(token))
      reasons.push(...reasonsIn(step, first, token));
    if (isLast) return { token: subject, outcome: outcome(step, token), reasons: withoutRepeats(reasons) };
    token = tokenAt(steps[index + 1].plan, offsetAfter(changesOf(step, options.indent), step.plan.tokens.start[token]));
  }
}

export function explanationText({ token, outcome, reasons }: Explanation): string {
  const lines = reasons.map(
    ({ name, file, line, effect }) => `  ${name ?? "(unnamed rule)"} (${file}:${line}) ${effect}\n`,
  );
  const { line, column } = token.position;
  return `Before ${token.quoted} at ${line}:${column}: ${outcome}\n${lines.join("") || "  no rule applies here\n"}`;
}

function isDeleted({ plan, layout }: Printed, token: Token): boolean {
  const edit = layout.edits?.byToken.get(token);
  return edit !== undefined && isDeletion(plan.atoms.action[edit]);
}

function reasonsIn({ draft, round, plan }: Printed, first: Token, last: Token): Reason[] {
  const asked: { gap: Token; atom: Atom; wishes: Wish }[] = [];
  draft.layouter.layOut(round, (gap, atom, wishes) => {
    if (gap < first || gap > last) return;
    // An input softline is two atoms, a space and a line break, and is told as one.
    const previous = asked.at(-1);
    if (previous?.gap === gap && keepsInputBreak(plan, atom) && isSameCapture(plan, previous.atom, atom)) {
      previous.wishes |= wishes;
    } else asked.push({ gap, atom, wishes });
  });
  return asked.flatMap(({ gap, atom, wishes }) => {
    const effect = effectOf(plan, atom, wishes);
    if (!effect) return [];
    const { name, file, line } = describeRule(requestOf(plan, atom).rule);
    const where = gap < last ? `, at the deleted ${quote(plan.marks.tree, plan.tokens.node[gap])}` : "";
    return [{ name, file, line, effect: effect + where }];
  });
}

function keepsInputBreak({ atoms }: Plan, atom: Atom): boolean {
  return atoms.action[atom] === Action.Hardline && (atoms.needs[atom] & Fact.LineBreak) !== 0;
}

function isSameCapture(plan: Plan, earlier: Atom, later: Atom): boolean {
  const [first, second] = [requestOf(plan, earlier), requestOf(plan, later)];
  return first.rule === second.rule && first.id + 1 === second.id && first.action === Action.Space;
}

function effectOf(plan: Plan, atom: Atom, wishes: Wish): string | null | undefined {
  const { says, saysIfIdle } = ACTIONS[plan.atoms.action[atom] as Action];
  if (says !== undefined) return says;
  const ifIdle = keepsInputBreak(plan, atom) ? "would keep a line break of the author's" : saysIfIdle;
  return BY_WISH.find(([wish]) => wishes & wish)?.[1] ?? ifIdle;
}

function withoutRepeats(reasons: Reason[]): Reason[] {
  return [...new Map(reasons.map((reason) => [JSON.stringify(reason), reason])).values()];
}

function outcome(step: Printed, token: Token): string {
  if (isGapKept(step.plan, token)) return "kept as written, by an opt-out comment";
  if (isDeleted(step, token)) return "nothing, since it is deleted";
  const [breaks, level, spaces] = [step.layout.breaks[token], step.layout.levels[token], step.layout.spaces[token]];
  const blanks = ["nothing", "a space"][spaces] ?? `${spaces} spaces`;
  if (breaks === 0) return blanks;
  const lines = ["a line break", "a blank line"][breaks - 1] ?? `${breaks - 1} blank lines`;
  return `${lines}, then indentation level ${level}${spaces > 0 ? ` and ${blanks}` : ""}`;
}

function offsetAt(text: string, { line, column }: Position): number {
  const lines = text.split("\n");
  const lineStart = lines.slice(0, line - 1).reduce((offset, before) => offset + before.length + 1, 0);
  return lineStart + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
}

/** The token that holds the offset, or else the next one. */
function tokenAt({ tokens }: Plan, offset: number): Token {
  return tokens.end.findIndex((end) => end > offset);
}
