// The names of the captures, and what each asks for.
import { Action, MatchAction, Property, ScopeAction, Side } from "./actions.js";
import { Fit } from "./fit-policy.js";
import { Fact } from "./wishes.js";

export interface AtomEffect {
  kind: "atom";
  action: Action;
  side: Side;
  /** Its group is the rule's scope, not the node's parent. */
  isScoped?: boolean;
  /** It counts only in a gap of which this is true. */
  needs?: Fact;
  /** As in Topiary, it sees the input's line breaks only before the outermost node at a place, and after a token. */
  hasTopiarysView?: boolean;
}

/** One of the things that a capture does. */
export type Effect =
  | AtomEffect
  | { kind: "scope"; action: ScopeAction; side: Side; fit?: Fit }
  | { kind: "property"; property: Property }
  | { kind: "match"; action: MatchAction };

export interface Capture {
  effects: readonly Effect[];
  /** The predicate that it cannot do without. */
  needs?: "scope_id!" | "delimiter!" | "replace!" | "blank_lines!" | "indent!";
}

const atom = (action: Action, side: Side, more?: Partial<AtomEffect>): Effect => ({
  kind: "atom",
  action,
  side,
  ...more,
});
const property = (property: Property): Effect => ({ kind: "property", property });
const onMatch = (action: MatchAction): Effect => ({ kind: "match", action });
const does = (...effects: Effect[]): Capture => ({ effects });
const keptBreak = (side: Side): Effect => atom(Action.Hardline, side, { needs: Fact.LineBreak, hasTopiarysView: true });
const fitting = (fit: Fit): Capture => ({
  effects: [{ kind: "scope", action: ScopeAction.Fit, side: Side.Before, fit }],
  needs: "scope_id!",
});

type Sided = (side: Side) => Capture;
const plain =
  (action: Action, needs?: Fact): Sided =>
  (side) =>
    does(atom(action, side, { needs }));
const scopedSoftline =
  (action: Action): Sided =>
  (side) => ({ effects: [atom(action, side, { isScoped: true })], needs: "scope_id!" });
const onScope =
  (action: ScopeAction): Sided =>
  (side) => ({ effects: [{ kind: "scope", action, side }], needs: "scope_id!" });

/** Each exists as `@prepend_…` and as `@append_…`. */
const SIDED: Record<string, Sided> = {
  space: plain(Action.Space),
  antispace: plain(Action.Antispace),
  hardspace: plain(Action.Hardspace),
  hardline: plain(Action.Hardline),
  antibreak: plain(Action.Antibreak),
  antisoftline: plain(Action.Antisoftline),
  empty_softline: plain(Action.EmptySoftline),
  spaced_softline: plain(Action.SpacedSoftline),
  input_softline: (side) => does(atom(Action.Space, side), keptBreak(side)),
  empty_input_softline: (side) => does(keptBreak(side)),
  fill_softline: plain(Action.Fill),
  blank_line: (side) => does(atom(side === Side.Before ? Action.BlankLineAbove : Action.BlankLineBelow, side)),
  indent_start: plain(Action.IndentStart),
  indent_end: plain(Action.IndentEnd),
  delimiter: (side) => ({ effects: [atom(Action.Delimiter, side)], needs: "delimiter!" }),
  empty_scoped_softline: scopedSoftline(Action.EmptySoftline),
  spaced_scoped_softline: scopedSoftline(Action.SpacedSoftline),
  scoped_indent: onScope(ScopeAction.Indent),
  scoped_outdent: onScope(ScopeAction.Outdent),
  begin_scope: onScope(ScopeAction.Begin),
  end_scope: onScope(ScopeAction.End),
  begin_measuring_scope: onScope(ScopeAction.BeginMeasuring),
  end_measuring_scope: onScope(ScopeAction.EndMeasuring),
};

const inCase = (start: Action): Capture =>
  does(atom(start, Side.Before), atom(Action.CaseEnd, Side.After), property(Property.OwnCase));

const UNSIDED: Record<string, Capture> = {
  allow_blank_line_before: does(atom(Action.KeepBlankLine, Side.Before, { hasTopiarysView: true })),
  allow_blank_line_after: does(atom(Action.KeepBlankLine, Side.After, { hasTopiarysView: true })),
  limit_blank_lines: { effects: [onMatch(MatchAction.LimitBlankLines)], needs: "blank_lines!" },
  table_cell: does(atom(Action.TableCell, Side.Before)),
  align: does(atom(Action.Align, Side.Before)),
  align_row: does(atom(Action.AlignRow, Side.Before)),

  // It holds for the whole text, so requests.ts looks for it among the rules, and not among their matches.
  keep_lines: { effects: [onMatch(MatchAction.None)], needs: "indent!" },
  line_start: { effects: [atom(Action.LineStart, Side.Before)], needs: "indent!" },
  keep_columns: does(property(Property.KeepsColumns)),

  delete: does(atom(Action.DeleteStart, Side.Before), atom(Action.DeleteEnd, Side.After), property(Property.Deleted)),
  rewrite: { effects: [atom(Action.Rewrite, Side.Before), property(Property.Leaf)], needs: "replace!" },
  lower_case: inCase(Action.LowerCaseStart),
  upper_case: inCase(Action.UpperCaseStart),

  // The rule's #measure! and #try! say what it adds to the policy.
  fit_scope: fitting(Fit.Plain),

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

  "injection.content": does(property(Property.Injected)),
  "injection.language": does(onMatch(MatchAction.None)),
  // They ask nothing of the layout: sort/ reads their matches before it starts.
  sort: does(onMatch(MatchAction.None)),
  "sort.key": does(onMatch(MatchAction.None)),

  do_nothing: does(onMatch(MatchAction.None)),
  multi_line_string: does(onMatch(MatchAction.MultiLineString), property(Property.Leaf)),
  "multi_line_string.start": does(onMatch(MatchAction.None)),
  "multi_line_string.end": does(onMatch(MatchAction.None)),
  "multi_line_string.interpolation": does(property(Property.Interpolation)),
};

function onBothSides(captures: Record<string, Sided>): [string, Capture][] {
  return Object.entries(captures).flatMap(([name, sided]): [string, Capture][] => [
    [`prepend_${name}`, sided(Side.Before)],
    [`append_${name}`, sided(Side.After)],
  ]);
}

/** Released names for what is now a general capture with a predicate. Stored queries use them, so they stay. */
export const OLDER_SPELLINGS: ReadonlyMap<string, Capture> = new Map([
  ...onBothSides({
    input_antibreak: plain(Action.Antibreak, Fact.SameLine),
    input_antisoftline: plain(Action.Antisoftline, Fact.SameLine),
  }),
  ["stay_on_line", plain(Action.Hardspace, Fact.SameLine)(Side.Before)],
  ["scope_skips_brackets", fitting(Fit.OutsideBrackets)],
  ["scope_row", fitting(Fit.Rows)],
  ["scope_yields", fitting(Fit.Yield)],
  ["scope_follows_outer", fitting(Fit.WithOuter)],
  ["join_scope", fitting(Fit.Join)],
  ["gather_scope", fitting(Fit.Gather)],
  ["scope_moves_whole", fitting(Fit.MoveDown)],
  ["scope_head", fitting(Fit.Hang)],
]);

export const CAPTURES: ReadonlyMap<string, Capture> = new Map([
  ...onBothSides(SIDED),
  ...Object.entries(UNSIDED),
  ...OLDER_SPELLINGS,
]);
