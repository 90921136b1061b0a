// The second step of partial formatting: fits the selected lines' indentation and padding to the untouched lines.
import { applyEdits, type Edit } from "./edits.js";
import { chooseIndents } from "./indentation.js";
import { paddingEdits } from "./padding.js";
import { covers, type Span } from "./selection.js";
import type { Comparison, Token } from "./source.js";
import { Surroundings } from "./surroundings.js";

export function fit(comparison: Comparison, spans: readonly Span[]): string {
  const { source } = comparison;
  const surroundings = new Surroundings(comparison, spans);
  const indents = chooseIndents(surroundings);
  const edits = paddingEdits(surroundings, indents);
  for (const { index, start, indent, first, last } of source.lines) {
    if (indents[index] !== indent) edits.push({ start, end: start + indent.length, text: indents[index] });
    for (let token = first; token <= last; token++) edits.push(...movedString(surroundings, token, indents[index]));
  }
  return applyEdits(
    source.text,
    edits.sort((a, b) => a.start - b.start || a.end - b.end),
  );
}

/** The style has indented a multi-line string to suit the fully formatted text. This moves it to suit the indentation `to`. */
function movedString(surroundings: Surroundings, token: Token, to: string): Edit[] {
  const { source, comparison, spans } = surroundings;
  const string = { start: source.tokens.start[token], end: source.tokens.end[token] };
  if (!source.outline.isIndentedString(token) || !covers(spans, string)) return [];
  const from = comparison.modelLineOf(token)?.indent;
  const [opener, ...body] = source.text.slice(string.start, string.end).split("\n");
  const closer = body.pop();
  const margins = body.flatMap((line) => /^[ \t]*(?=\S)/.exec(line) ?? []);
  const margin = margins.reduce((least, each) => (each.length < least.length ? each : least), margins[0]);
  // Any other shape shows that the style has left this string as it was.
  const isBlock = /^\S+\s*$/.test(opener) && closer === `${from}${closer?.trimStart()}`;
  if (from === undefined || !isBlock || !margin?.startsWith(from) || margin === from) return [];
  const newMargin = to + surroundings.inOwnSteps(margin.slice(from.length));
  const moved = body.map((line) => (line.startsWith(margin) ? newMargin + line.slice(margin.length) : line));
  return [{ ...string, text: [opener, ...moved, to + closer.trimStart()].join("\n") }];
}
