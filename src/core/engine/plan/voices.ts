// In a style that keeps the author's line breaks, the rules that come before `@keep_lines` are muted: they still give
// the spaces, but they neither add nor remove a line break, except where this file says so.
import { Action } from "../query/actions.js";
import { Fit } from "../query/fit-policy.js";
import type { Request } from "../query/requests.js";
import { Fact, isBroken, type Mode, Wish } from "../query/wishes.js";
import { isNamed } from "../syntax/tree.js";
import { GroupFlag, type Groups, NO_GROUP } from "./groups.js";
import { NO_GUARD } from "./guards.js";
import type { Marks } from "./marks.js";
import { tokenAt } from "./places.js";
import type { Tokens } from "./tokens.js";

/** How far an atom's wishes count. */
export const enum Voice {
  Full,
  /** It adds line breaks only on lines past the line width, and removes none. */
  Muted,
  /** The same, but a later rule joins its group, so it removes the author's line break while the group is flat. */
  Joining,
}

/** What is left of a muted atom's wish. */
export function mutedWish(wish: Wish, voice: Voice, mode: Mode, facts: Fact): Wish {
  if (facts & Fact.LineBreak) {
    const joins = voice === Voice.Joining && !isBroken(mode);
    return (wish & ~(Wish.Antibreak | Wish.NoSoftLine)) | (joins ? Wish.NoSoftLine : 0);
  }
  return facts & Fact.Crowded ? wish : wish & ~(Wish.Line | Wish.SoftLine | Wish.LineIfFull);
}

/** Whether a rule that is not muted asks for its scope to be put on one line. */
export function asksToJoin({ isMuted, fit }: Request): boolean {
  return !isMuted && (fit & (Fit.Join | Fit.Gather)) !== 0;
}

type PlacedAtoms = Record<"gapStart" | "group" | "guard" | "mark", Int32Array> & { action: Uint8Array };

/**
 * The Voice of each atom. A later rule's hardline before a construct's closing bracket opens the whole construct, so
 * the muted softlines of that construct get their voice back.
 */
export function voicesOf(
  atoms: PlacedAtoms,
  marks: Marks,
  tokens: Tokens,
  groups: Groups,
  requests: readonly Request[],
): Uint8Array {
  const voices = new Uint8Array(atoms.gapStart[tokens.count + 1]);
  const requestIds = marks.requestId.items;
  const hardlines: number[] = [];
  for (let atom = 0; atom < voices.length; atom++) {
    if (requests[requestIds[atoms.mark[atom]]].isMuted) voices[atom] = Voice.Muted;
    else if (atoms.action[atom] === Action.Hardline && atoms.guard[atom] === NO_GUARD) hardlines.push(atom);
  }
  if (hardlines.length === 0 && (groups.anyFlags & GroupFlag.JoinedByLaterRule) === 0) return voices;

  const isOpened = new Uint8Array(groups.count);
  let gap = 0;
  for (const hardline of hardlines) {
    while (atoms.gapStart[gap + 1] <= hardline) gap += 1;
    if (gap === tokens.count || isNamed(marks.tree, tokens.node[gap])) continue;
    if (requests[requestIds[atoms.mark[hardline]]].needs !== Fact.None) continue;
    for (const group of atoms.group.subarray(atoms.gapStart[gap], atoms.gapStart[gap + 1])) {
      if (group !== NO_GROUP && tokenAt(groups.end.items[group]) === gap) isOpened[group] = 1;
    }
  }
  for (let atom = 0; atom < voices.length; atom++) {
    const group = atoms.group[atom];
    if (group === NO_GROUP || voices[atom] === Voice.Full) continue;
    if (isOpened[group] === 1) voices[atom] = Voice.Full;
    else if (groups.has(group, GroupFlag.JoinedByLaterRule)) voices[atom] = Voice.Joining;
  }
  return voices;
}
