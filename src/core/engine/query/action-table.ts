// What each Action does. The pass, the lookahead and `--explain` all read this table, which must have every action.
import { Action } from "./actions.js";
import { Fact, isBroken, Mode, Wish } from "./wishes.js";

/** What the pass does with an atom, besides adding up its wishes. */
export const enum Role {
  /** Nothing more: it only says what white space its own gap has. */
  Space,
  /** The same, and in a table the next item keeps its padding. */
  Cell,
  /** It changes the level of indentation. */
  Indent,
  /** Nothing: it is read when the lines are placed. */
  Place,
  /** It is carried out once the line breaks have settled. */
  Touch,
  /** The same, but at the end of the current line. */
  TouchAtLineEnd,
  /** It puts text into the gap. */
  Insert,
  /** It starts a change to the tokens that follow. */
  Edit,
  /** It ends one. */
  EndEdit,
}

export interface ActionSpec {
  role: Role;
  /** The white space that it asks for, given the mode of its group and the facts of its gap. */
  wish?(mode: Mode, facts: Fact): Wish;
  /** The levels of indentation that it adds. */
  levels?: number;
  /** For `--explain`: what it does, where its wish does not say. Null for one that is not worth mentioning. */
  says?: string | null;
  /** For `--explain`: what it would do, when it wishes for nothing. */
  saysIfIdle?: string;
}

const always = (wish: Wish): ActionSpec => ({ role: Role.Space, wish: () => wish });
const FILLING = Wish.Space | Wish.NoSoftLine | Wish.LineIfFull;

export const ACTIONS: Readonly<Record<Action, ActionSpec>> = {
  [Action.Space]: always(Wish.Space),
  [Action.Antispace]: always(Wish.Antispace),
  [Action.Hardspace]: always(Wish.Beside),
  [Action.Hardline]: always(Wish.Line),
  [Action.Antibreak]: always(Wish.Antibreak),
  [Action.Antisoftline]: always(Wish.NoSoftLine),
  [Action.EmptySoftline]: {
    role: Role.Space,
    wish: (mode) => (isBroken(mode) ? Wish.SoftLine : Wish.Nothing),
    saysIfIdle: "would break the line if its construct spanned lines",
  },
  // It wishes for its space even when broken, so that the space is left if the break is cancelled.
  [Action.SpacedSoftline]: { role: Role.Space, wish: (mode) => Wish.Space | (isBroken(mode) ? Wish.SoftLine : 0) },
  [Action.Fill]: { role: Role.Space, wish: (mode) => (isBroken(mode) ? FILLING : Wish.Space) },
  [Action.FillIfWrapped]: { role: Role.Space, wish: (mode) => (mode === Mode.Wrapped ? FILLING : Wish.Space) },
  [Action.TableCell]: {
    role: Role.Cell,
    wish(mode, facts): Wish {
      if (mode !== Mode.Table) return Wish.Nothing;
      if (facts & Fact.LineBreak) return Wish.Line;
      return facts & Fact.Crowded ? FILLING : Wish.Space | Wish.NoSoftLine;
    },
  },
  [Action.KeepBlankLine]: {
    role: Role.Space,
    wish: (_, facts) => (facts & Fact.BlankLine ? Wish.BlankLine : Wish.Nothing),
    saysIfIdle: "would keep a blank line",
  },
  [Action.BlankLineAbove]: { role: Role.Touch, wish: () => Wish.Line, says: "asks for a blank line" },
  [Action.BlankLineBelow]: { role: Role.TouchAtLineEnd, says: "asks for a blank line below this line" },
  [Action.Align]: { role: Role.Touch, says: "aligns it with the lines around it" },
  [Action.AlignRow]: { role: Role.Touch, says: null },
  [Action.LineStart]: { role: Role.Place, says: null },
  [Action.IndentStart]: { role: Role.Indent, levels: 1, says: "starts an indent" },
  [Action.IndentEnd]: { role: Role.Indent, levels: -1, says: "ends an indent" },
  [Action.Delimiter]: { role: Role.Insert, says: "inserts a delimiter" },
  [Action.DeleteStart]: { role: Role.Edit, says: "deletes what follows" },
  [Action.DeleteEnd]: { role: Role.EndEdit, says: "deletes what precedes" },
  [Action.DeleteBracket]: { role: Role.Edit, says: "deletes what follows" },
  [Action.Rewrite]: { role: Role.Edit, says: "rewrites what follows" },
  [Action.LowerCaseStart]: { role: Role.Edit, says: "puts what follows in lower case" },
  [Action.UpperCaseStart]: { role: Role.Edit, says: "puts what follows in upper case" },
  [Action.CaseEnd]: { role: Role.EndEdit, says: null },
};

const SPECS = Object.values(ACTIONS);

export const ACTION_COUNT = SPECS.length;
/** Two columns of the table, by Action, for the loops that read them for every atom. */
export const ROLES = Uint8Array.from(SPECS, ({ role }) => role);
export const LEVELS = Int8Array.from(SPECS, ({ levels = 0 }) => levels);

export function isWhiteSpace(action: Action): boolean {
  return ROLES[action] === Role.Space || ROLES[action] === Role.Cell;
}

/** Whether it starts a change to anything but white space. */
export function isEditing(action: Action): boolean {
  return ROLES[action] === Role.Insert || ROLES[action] === Role.Edit;
}
