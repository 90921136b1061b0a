// Keeps track, while a layout is made, of the atoms that change text.
import type { Atom } from "../plan/atoms.js";
import { type Gap, NO_TOKEN, type Token } from "../plan/places.js";
import { nodeOf, type Plan, requestOf } from "../plan/plan.js";
import { isEditing, isWhiteSpace } from "../query/action-table.js";
import { Action, Side } from "../query/actions.js";
import { holds } from "./modes.js";
import type { Edits } from "./types.js";

export function asksForEdits({ atoms }: Plan): boolean {
  return atoms.isUsed.some((isUsed, action) => isUsed === 1 && isEditing(action));
}

export function isDeletion(action: Action): boolean {
  return action === Action.DeleteStart || action === Action.DeleteBracket;
}

export class Editor {
  edits: Edits | undefined;
  /** The atoms that began the deletions and the changes of case that are in force. */
  private readonly deletions: Atom[] = [];
  private readonly cases: Atom[] = [];
  /** Deletes or rewrites the next token alone. */
  private pending: Atom | undefined;
  private deletedBracket: Token = NO_TOKEN;

  constructor(
    private readonly plan: Plan,
    private readonly modes: Uint8Array,
  ) {}

  /** Whether a deletion takes this atom with it. Indents are left, so that they still balance. */
  swallows(atom: Atom, gap: Gap): boolean {
    const { atoms, tokens, marks } = this.plan;
    const action: Action = atoms.action[atom];
    if (!isWhiteSpace(action)) return action === Action.Delimiter && this.deletions.length > 0;
    if (this.deletions.length > 0) return true;
    if (atoms.isUsed[Action.DeleteBracket] === 0) return false;
    const node = nodeOf(this.plan, atom);
    const isOpener = marks.tree.parent[node] === node - 1;
    if (requestOf(this.plan, atom).side === Side.After) {
      return isOpener && this.deletedBracket === gap - 1 && node === tokens.node[gap - 1];
    }
    return !isOpener && node === tokens.node[gap] && this.deletesBracketAfter(gap);
  }

  /** Whether the gap is inside a deletion, or on the inner side of a deleted bracket. */
  dropsGap(gap: Gap): boolean {
    const { tokens, marks } = this.plan;
    const isOpener = (token: Token): boolean => marks.tree.parent[tokens.node[token]] === tokens.node[token] - 1;
    if (this.deletions.length > 0 || (this.deletedBracket === gap - 1 && gap > 0 && isOpener(gap - 1))) return true;
    return !isOpener(gap) && this.deletesBracketAfter(gap);
  }

  /** Takes an atom that edits, other than a delimiter. */
  apply(atom: Atom): void {
    const action: Action = this.plan.atoms.action[atom];
    if (action === Action.DeleteStart) this.deletions.push(atom);
    else if (action === Action.DeleteEnd) this.deletions.pop();
    else if (action === Action.CaseEnd) this.cases.pop();
    else if (action === Action.LowerCaseStart || action === Action.UpperCaseStart) this.cases.push(atom);
    else this.pending = atom;
  }

  /** Returns whether the token is deleted. */
  passToken(token: Token, isKept: boolean): boolean {
    const atom = this.deletions[0] ?? this.pending ?? this.cases.at(-1);
    this.pending = undefined;
    if (atom === undefined || isKept) return false;
    const edits = this.startEdits();
    edits.byToken.set(token, atom);
    edits.keepsLines = false;
    const action: Action = this.plan.atoms.action[atom];
    if (action === Action.DeleteBracket) this.deletedBracket = token;
    return isDeletion(action);
  }

  insert(gap: Gap, atom: Atom, text: string): void {
    const edits = this.startEdits();
    edits.inserted.set(gap, [...(edits.inserted.get(gap) ?? []), { atom, text }]);
    if (text.includes("\n")) edits.keepsLines = false;
  }

  /** See `Edits.spoilsIndentation`. */
  blame(delimiter: Atom): void {
    this.startEdits().spoilsIndentation ??= delimiter;
  }

  private deletesBracketAfter(gap: Gap): boolean {
    const { gapStart, action, guard } = this.plan.atoms;
    for (let atom = gapStart[gap]; atom < gapStart[gap + 1]; atom++) {
      if (action[atom] === Action.DeleteBracket && holds(guard[atom], this.modes)) return true;
    }
    return false;
  }

  private startEdits(): Edits {
    return (this.edits ??= { byToken: new Map(), inserted: new Map(), keepsLines: true, spoilsIndentation: undefined });
  }
}
