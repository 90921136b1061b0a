/** What a capture asks for. */
export const enum Action {
  // Placed before or after the node, and carried out by the layout.
  Space,
  Antispace,
  Hardline,
  Antibreak,
  InputAntibreak,
  StayOnLine,
  EmptySoftline,
  SpacedSoftline,
  InputSoftline,
  EmptyInputSoftline,
  BlankLine,
  IndentStart,
  IndentEnd,
  Delimiter,
  DeleteStart,
  DeleteEnd,
  LowerCaseStart,
  UpperCaseStart,
  CaseEnd,
  // Placed before or after the node, and used up when scopes are resolved.
  BeginScope,
  ScopedIndent,
  EndScope,
  BeginMeasuring,
  EndMeasuring,
  GatherScope,
  SkipBrackets,
  // Properties of the node itself.
  Leaf,
  Bracketed,
  KeepWhitespace,
  IndentAllLines,
  NoIndent,
  KeepNext,
  KeepFrom,
  KeepUntil,
  KeepAlone,
  Interpolation,
  OwnCase,
  // Properties of the whole match.
  DoNothing,
  MultiLineString,
  StringStart,
  StringEnd,
}

export const enum Side {
  Before,
  After,
  Node,
  Match,
}

export interface Effect {
  action: Action;
  side: Side;
  /** The predicate that it cannot do without. */
  needs?: "scope_id!" | "delimiter!";
}

const SCOPED = { needs: "scope_id!" } as const;

/** Each exists as `@prepend_…` and as `@append_…`. */
const SIDED: Record<string, Omit<Effect, "side">> = {
  space: { action: Action.Space },
  antispace: { action: Action.Antispace },
  hardline: { action: Action.Hardline },
  antibreak: { action: Action.Antibreak },
  input_antibreak: { action: Action.InputAntibreak },
  empty_softline: { action: Action.EmptySoftline },
  spaced_softline: { action: Action.SpacedSoftline },
  input_softline: { action: Action.InputSoftline },
  empty_input_softline: { action: Action.EmptyInputSoftline },
  indent_start: { action: Action.IndentStart },
  indent_end: { action: Action.IndentEnd },
  delimiter: { action: Action.Delimiter, needs: "delimiter!" },
  empty_scoped_softline: { action: Action.EmptySoftline, ...SCOPED },
  spaced_scoped_softline: { action: Action.SpacedSoftline, ...SCOPED },
  scoped_indent: { action: Action.ScopedIndent, ...SCOPED },
  begin_scope: { action: Action.BeginScope, ...SCOPED },
  end_scope: { action: Action.EndScope, ...SCOPED },
  begin_measuring_scope: { action: Action.BeginMeasuring, ...SCOPED },
  end_measuring_scope: { action: Action.EndMeasuring, ...SCOPED },
};

const before = (action: Action): Effect => ({ action, side: Side.Before });
const after = (action: Action): Effect => ({ action, side: Side.After });
const onNode = (action: Action): Effect => ({ action, side: Side.Node });
const onMatch = (action: Action): Effect => ({ action, side: Side.Match });

export const CAPTURES: ReadonlyMap<string, readonly Effect[]> = new Map<string, Effect[]>([
  ...Object.entries(SIDED).flatMap(([name, effect]): [string, Effect[]][] => [
    [`prepend_${name}`, [{ ...effect, side: Side.Before }]],
    [`append_${name}`, [{ ...effect, side: Side.After }]],
  ]),
  ["allow_blank_line_before", [before(Action.BlankLine)]],
  ["stay_on_line", [before(Action.StayOnLine)]],
  ["delete", [before(Action.DeleteStart), after(Action.DeleteEnd)]],
  ["lower_case", [before(Action.LowerCaseStart), after(Action.CaseEnd), onNode(Action.OwnCase)]],
  ["upper_case", [before(Action.UpperCaseStart), after(Action.CaseEnd), onNode(Action.OwnCase)]],
  ["gather_scope", [{ ...before(Action.GatherScope), ...SCOPED }]],
  ["scope_skips_brackets", [{ ...before(Action.SkipBrackets), ...SCOPED }]],
  ["leaf", [onNode(Action.Leaf)]],
  ["bracketed", [onNode(Action.Bracketed)]],
  ["keep_whitespace", [onNode(Action.KeepWhitespace)]],
  ["multi_line_indent_all", [onNode(Action.IndentAllLines)]],
  ["single_line_no_indent", [onNode(Action.NoIndent), after(Action.Hardline)]],
  ["verbatim_next", [onNode(Action.KeepNext)]],
  ["verbatim_begin", [onNode(Action.KeepFrom)]],
  ["verbatim_end", [onNode(Action.KeepUntil)]],
  ["verbatim_head", [onNode(Action.KeepAlone)]],
  ["do_nothing", [onMatch(Action.DoNothing)]],
  ["multi_line_string", [onMatch(Action.MultiLineString), onNode(Action.Leaf)]],
  ["multi_line_string.start", [onMatch(Action.StringStart)]],
  ["multi_line_string.end", [onMatch(Action.StringEnd)]],
  ["multi_line_string.interpolation", [onNode(Action.Interpolation)]],
]);
