// The names of the captures, and what each asks for.
import { Action, MatchAction, Property, ScopeAction, Side } from "./actions.js";

export type Effect =
  | { kind: "atom"; action: Action; side: Side; isScoped: boolean }
  | { kind: "scope"; action: ScopeAction; side: Side }
  | { kind: "property"; property: Property }
  | { kind: "match"; action: MatchAction };

export interface Capture {
  effects: readonly Effect[];
  /** The predicate that it cannot do without. */
  needs?: "scope_id!" | "delimiter!" | "replace!" | "blank_lines!";
}

const atom = (action: Action, side: Side, isScoped = false): Effect => ({ kind: "atom", action, side, isScoped });
const property = (property: Property): Effect => ({ kind: "property", property });
const onMatch = (action: MatchAction): Effect => ({ kind: "match", action });
const does = (...effects: Effect[]): Capture => ({ effects });

type Sided = (side: Side) => Capture;
const plain =
  (action: Action): Sided =>
  (side) =>
    does(atom(action, side));
const scopedSoftline =
  (action: Action): Sided =>
  (side) => ({ effects: [atom(action, side, true)], needs: "scope_id!" });
const onScope =
  (action: ScopeAction): Sided =>
  (side) => ({ effects: [{ kind: "scope", action, side }], needs: "scope_id!" });

/** Each exists as `@prepend_…` and as `@append_…`. */
const SIDED: Record<string, Sided> = {
  space: plain(Action.Space),
  antispace: plain(Action.Antispace),
  hardline: plain(Action.Hardline),
  antibreak: plain(Action.Antibreak),
  input_antibreak: plain(Action.InputAntibreak),
  input_antisoftline: plain(Action.InputAntisoftline),
  empty_softline: plain(Action.EmptySoftline),
  spaced_softline: plain(Action.SpacedSoftline),
  input_softline: plain(Action.InputSoftline),
  empty_input_softline: plain(Action.EmptyInputSoftline),
  fill_softline: plain(Action.Fill),
  blank_line: (side) => does(atom(side === Side.Before ? Action.BlankLineAbove : Action.BlankLineBelow, side)),
  indent_start: plain(Action.IndentStart),
  indent_end: plain(Action.IndentEnd),
  delimiter: (side) => ({ effects: [atom(Action.Delimiter, side)], needs: "delimiter!" }),
  empty_scoped_softline: scopedSoftline(Action.EmptySoftline),
  spaced_scoped_softline: scopedSoftline(Action.SpacedSoftline),
  scoped_indent: onScope(ScopeAction.Indent),
  begin_scope: onScope(ScopeAction.Begin),
  end_scope: onScope(ScopeAction.End),
  begin_measuring_scope: onScope(ScopeAction.BeginMeasuring),
  end_measuring_scope: onScope(ScopeAction.EndMeasuring),
};

const inCase = (start: Action): Capture =>
  does(atom(start, Side.Before), atom(Action.CaseEnd, Side.After), property(Property.OwnCase));

const UNSIDED: Record<string, Capture> = {
  allow_blank_line_before: does(atom(Action.KeepBlankLine, Side.Before)),
  allow_blank_line_after: does(atom(Action.KeepBlankLine, Side.After)),
  limit_blank_lines: { effects: [onMatch(MatchAction.LimitBlankLines)], needs: "blank_lines!" },
  stay_on_line: does(atom(Action.StayOnLine, Side.Before)),
  table_cell: does(atom(Action.TableCell, Side.Before)),
  align: does(atom(Action.Align, Side.Before)),
  align_row: does(atom(Action.AlignRow, Side.Before)),

  delete: does(atom(Action.DeleteStart, Side.Before), atom(Action.DeleteEnd, Side.After), property(Property.Deleted)),
  rewrite: { effects: [atom(Action.Rewrite, Side.Before), property(Property.Leaf)], needs: "replace!" },
  lower_case: inCase(Action.LowerCaseStart),
  upper_case: inCase(Action.UpperCaseStart),

  gather_scope: onScope(ScopeAction.Gather)(Side.Before),
  join_scope: onScope(ScopeAction.Join)(Side.Before),
  scope_skips_brackets: onScope(ScopeAction.SkipBrackets)(Side.Before),
  scope_row: onScope(ScopeAction.Row)(Side.Before),
  scope_yields: onScope(ScopeAction.Yield)(Side.Before),
  scope_head: onScope(ScopeAction.Head)(Side.Before),
  scope_moves_whole: onScope(ScopeAction.MoveWhole)(Side.Before),
  scope_follows_outer: onScope(ScopeAction.FollowOuter)(Side.Before),

  leaf: does(property(Property.Leaf)),
  bracketed: does(property(Property.Bracketed)),
  hug_content: does(property(Property.HugsContent)),
  hang: does(property(Property.Hangs)),
  break_only_to_fit: does(property(Property.BreaksOnlyToFit)),
  keep_whitespace: does(property(Property.KeepsWhitespace)),
  multi_line_indent_all: does(property(Property.IndentsAllLines)),
  single_line_no_indent: does(property(Property.NotIndented), atom(Action.Hardline, Side.After)),

  verbatim_next: does(property(Property.KeepsNext)),
  verbatim_line: does(property(Property.KeepsLine)),
  verbatim_begin: does(property(Property.KeepsFrom)),
  verbatim_end: does(property(Property.KeepsUntil)),
  verbatim_head: does(property(Property.KeptAlone)),
  verbatim_with_next: does(property(Property.KeptWithNext)),

  do_nothing: does(onMatch(MatchAction.None)),
  multi_line_string: does(onMatch(MatchAction.MultiLineString), property(Property.Leaf)),
  "multi_line_string.start": does(onMatch(MatchAction.None)),
  "multi_line_string.end": does(onMatch(MatchAction.None)),
  "multi_line_string.interpolation": does(property(Property.Interpolation)),
};

export const CAPTURES: ReadonlyMap<string, Capture> = new Map([
  ...Object.entries(SIDED).flatMap(([name, sided]): [string, Capture][] => [
    [`prepend_${name}`, sided(Side.Before)],
    [`append_${name}`, sided(Side.After)],
  ]),
  ...Object.entries(UNSIDED),
]);
