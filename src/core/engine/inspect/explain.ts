// Says which rules decide the white space before a token, and why others that matched there have no effect.
import { FormatError, placeAt, type Position } from "../../errors/index.js";
import { isDeletion } from "../layout/editor.js";
import { ruleForLine } from "../layout/kept-lines/structure.js";
import { keptBreakWish } from "../layout/wishes.js";
import type { Atom } from "../plan/atoms.js";
import type { Gap, Token } from "../plan/places.js";
import { isGapKept, type Plan, requestOf } from "../plan/plan.js";
import { Voice } from "../plan/voices.js";
import { ACTIONS } from "../query/action-table.js";
import { Action } from "../query/actions.js";
import type { Rule } from "../query/rule.js";
import { isBuiltIn, type Style } from "../query/style.js";
import { Fact, Wish } from "../query/wishes.js";
import type { Printed } from "../rounds/draft.js";
import type { EngineOptions } from "../rounds/drafts.js";
import { lastPrinted } from "../rounds/format.js";
import { changesOf, offsetAfter, stepsLeadingTo } from "./history.js";
import {
  type Asked,
  capturesInLeaf,
  type Idle,
  idleCaptures,
  overruledBy,
  rejectedCaptures,
  type Wishing,
} from "./no-effect.js";
import { quote } from "./print-tree.js";
import { describeRule } from "./rules.js";

export interface Reason {
  name: string | undefined;
  file: string;
  line: number;
  effect: string;
  /** The rule has no effect here, and `effect` says why. */
  isIdle: boolean;
}

export interface Explanation {
  /** The token: its UTF-16 offsets, its position, and its text in quotes. */
  token: { start: number; end: number; position: Position; quoted: string };
  outcome: string;
  reasons: Reason[];
}

interface Acting extends Wishing {
  effect: string;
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
  const offset = offsetAt(text, position);
  let token = tokenAt(steps[0].plan, offset);
  if (token === -1)
    throw new FormatError(`there is no token at or after line ${position.line}, column ${position.column}`);
  const [start, end] = [tokens.start[token], tokens.end[token]];
  const subject = {
    start,
    end,
    position: placeAt(text, start).position as Position,
    quoted: quote(marks.tree, tokens.node[token]),
  };

  const inLeaf = capturesInLeaf(style, steps[0].plan, tokens.node[token], offset).map(idleReason);

  const reasons: Reason[] = [];
  for (let index = 0; ; index++) {
    const step = steps[index];
    const isLast = step === last || isDeleted(step, token);
    let first = token;
    while (isDeleted(step, first - 1)) first -= 1;
    // The rules on a deleted token decide the white space that is left in its place.
    if (isLast || first < token || step.layout.edits?.inserted.has(token))
      reasons.push(...reasonsIn(style, step, first, token));
    if (isLast)
      return { token: subject, outcome: outcome(step, token), reasons: withoutRepeats([...reasons, ...inLeaf]) };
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

/** For the gaps from `first` to `last`, which are one gap once the tokens between them are deleted. */
function reasonsIn(style: Style, step: Printed, first: Token, last: Token): Reason[] {
  const { draft, round, plan, layout } = step;
  const counted: Asked[] = [];
  draft.layouter.layOut(round, (gap, atom, wishes) => {
    if (gap >= first && gap <= last) counted.push({ gap, atom, wishes });
  });
  const keptBreak = keptBreakWish(plan, round.breaks[last]);
  const acting: Acting[] = [
    ...joiningInputSoftlines(plan, counted).flatMap(({ gap, atom, wishes }) => {
      // Where the line breaks are kept, the layers below give only the spaces within a line.
      const isMuted = plan.atoms.voice !== undefined && plan.atoms.voice[atom] !== Voice.Full;
      if (isMuted && (wishes === Wish.Nothing || (keptBreak !== Wish.Nothing && layout.breaks[last] > 0))) return [];
      const effect = effectOf(plan, atom, wishes);
      const where = gap < last ? `, at the deleted ${quote(plan.marks.tree, plan.tokens.node[gap])}` : "";
      return effect ? [{ rule: requestOf(plan, atom).rule, wishes, effect: effect + where }] : [];
    }),
    ...keptAsWritten(style, step, last, keptBreak, counted),
  ];
  // An edit splits a gap or joins two, and an opt-out comment overrules everything.
  const isOneGap = first === last && !layout.edits?.inserted.has(last) && !isGapKept(plan, last);
  const actingReason = ({ rule, wishes, effect }: Acting): Reason =>
    reasonOf(rule, effect, isOneGap ? overruledBy(step, last, wishes, acting) : undefined);
  const idle = [
    ...idleCaptures(style, step, last, counted),
    ...rejectedCaptures(style, plan.marks.tree, plan.tokens.node[last]),
  ].filter(({ rule }) => !acting.some((reason) => isSameRule(reason.rule, rule)));
  return [...acting.map(actingReason), ...idle.map(idleReason)];
}

/** What `@keep_lines`, `@line_start` and `@keep_columns` do in a gap. None of them does it through an atom's wish. */
function keptAsWritten(style: Style, step: Printed, gap: Gap, keptBreak: Wish, counted: readonly Asked[]): Acting[] {
  const { plan, layout } = step;
  if (plan.keepsLines === undefined || gap === 0 || isGapKept(plan, gap)) return [];
  const found: Acting[] = [];
  if (keptBreak !== Wish.Nothing) {
    const effect = keptBreak & Wish.BlankLine ? "keeps the blank line" : "keeps the line break";
    found.push({ rule: plan.keepsLines, wishes: keptBreak, effect });
  }
  const padder = style.rules.find(({ captureNames }) => captureNames.includes("keep_columns"));
  const isAligned = counted.some(({ atom }) => plan.atoms.action[atom] === Action.Align);
  if (layout.breaks[gap] > 0) {
    found.push({ rule: ruleForLine(plan, gap), wishes: Wish.Nothing, effect: "decides the line's indentation" });
  } else if (layout.spaces[gap] > 1 && padder !== undefined && !isAligned) {
    found.push({ rule: padder, wishes: Wish.Nothing, effect: "keeps the padding, which lines it up" });
  }
  return found;
}

/** An input softline is two atoms, a space and a line break, and is told as one. */
function joiningInputSoftlines(plan: Plan, counted: readonly Asked[]): Asked[] {
  const joined: Asked[] = [];
  for (const { gap, atom, wishes } of counted) {
    const previous = joined.at(-1);
    const isSecondHalf =
      previous?.gap === gap && keepsInputBreak(plan, atom) && isSameCapture(plan, previous.atom, atom);
    if (isSecondHalf) previous.wishes |= wishes;
    else joined.push({ gap, atom, wishes });
  }
  return joined;
}

/** A built-in rule has many patterns, and is told as a whole. Each of a team's own patterns is told by itself. */
function isSameRule(left: Rule, right: Rule): boolean {
  return left === right || (left.name === right.name && isBuiltIn(left));
}

function reasonOf(rule: Rule, effect: string, whyIdle: string | undefined): Reason {
  const { name, file, line } = describeRule(rule);
  const isIdle = whyIdle !== undefined;
  return { name, file, line, effect: isIdle ? `${effect}, with no effect: ${whyIdle}` : effect, isIdle };
}

function idleReason({ rule, capture, cause }: Idle): Reason {
  return reasonOf(rule, `has @${capture} here`, cause);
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
