// Indents the selected lines from their surroundings. A line keeps its indentation if the untouched lines agree with
// it. Otherwise it follows the first of these that it has: its opening bracket, its siblings, the other lines of its
// block, the line that it hangs under. The *model* is the text as the style would format all of it.
import { NO_NODE } from "../engine/syntax/tree.js";
import { covers } from "./selection.js";
import type { Line, Source, Token } from "./source.js";
import type { Surroundings } from "./surroundings.js";
import { areRowsOfTable, itemsOn } from "./table-rows.js";

/** By line: the indentation that it is to have. */
export function chooseIndents(surroundings: Surroundings): string[] {
  const { source } = surroundings;
  const chooser = new Chooser(surroundings, source);
  const anchored = anchoredLines(surroundings, chooser);
  const movable = source.lines.filter((line) => !anchored.has(line) && !source.outline.keepsGapBefore(line.first));
  for (const line of movable) chooser.indents[line.index] = chooser.indentFor(line);
  const comments = movable.filter((line) => source.isComment(line.first));
  for (const line of comments.reverse()) chooser.indents[line.index] = chooser.indentForComment(line);
  return chooser.indents;
}

/** The untouched lines, and those that continue a table or a paragraph of comments that has an untouched line. */
function anchoredLines(surroundings: Surroundings, chooser: Chooser): Set<Line> {
  const { source } = surroundings;
  const anchored = new Set(source.lines.filter((line) => !surroundings.isSelected(line)));
  const continues = (line: Line, other: Line): boolean =>
    source.isComment(line.first)
      ? source.isComment(other.first) && line.indent === other.indent
      : areRowsOfTable(source, line, other) && !chooser.isTooFarOut(line, line.indent);
  for (const lines of [source.lines, source.lines.toReversed()]) {
    for (let at = 1; at < lines.length; at++) {
      const [line, other] = [lines[at], lines[at - 1]];
      if (!anchored.has(line) && anchored.has(other) && continues(line, other)) anchored.add(line);
    }
  }
  return anchored;
}

class Chooser {
  readonly indents: string[];

  constructor(
    private readonly around: Surroundings,
    private readonly source: Source,
  ) {
    this.indents = source.lines.map(({ indent }) => indent);
  }

  /** The lines above have their new indentation already. */
  indentFor(line: Line): string {
    return this.#asCloser(line) ?? this.#asSibling(line) ?? this.#asWritten(line) ?? this.#asInModel(line);
  }

  /** A comment goes with the code that it stands above. */
  indentForComment(line: Line): string {
    const { source, around, indents } = this;
    const below = source.lines.at(line.index + 1);
    if (below === undefined || this.#isOldComment(below)) return indents[line.index];
    const [model, modelBelow] = [line, below].map((each) => around.comparison.modelOf(each));
    const isLevel = line.indent === indents[below.index] && source.nodeClosedBy(below.first) === NO_NODE;
    const leadsIt = isLevel || modelBelow === undefined || modelBelow.indent === model?.indent;
    return indents[leadsIt ? below.index : line.index];
  }

  /**
   * Whether `indent` would put the line left of the one that it hangs under, although no untouched line of its own kind
   * stands that far out: neither a sibling, nor the line that ends what it starts.
   */
  isTooFarOut(line: Line, indent: string): boolean {
    const { source, around, indents } = this;
    const outer = around.comparison.modelOf(line) ? around.hangingOf(line)?.under : source.headOf(line);
    if (outer === undefined || outer === line || indents[outer.index].length <= indent.length) return false;
    const { above, below } = around.siblings[line.index];
    const isAsFarOut = (other?: Line): boolean =>
      other !== undefined && !around.isSelected(other) && other.indent.length <= indent.length;
    return ![above, below, source.endOf(line)].some(isAsFarOut);
  }

  #isOldComment(line: Line): boolean {
    return this.source.isComment(line.first) && !this.around.isSelected(line);
  }

  /** A closing bracket goes under the start of the line that opened it, if the model has it so. */
  #asCloser(line: Line): string | undefined {
    const { source, around, indents } = this;
    const closed = source.nodeClosedBy(line.first);
    if (closed === NO_NODE) return undefined;
    const opener = source.firstTokenOf(closed);
    if (around.comparison.modelOf(line)?.indent !== around.comparison.modelLineOf(opener)?.indent) return undefined;
    const { index } = source.lineOf(opener);
    if (covers(around.spans, source.extentOf(closed))) return indents[index];
    const [opening, content] = [indents[index], indents[index + 1]];
    // An author who has put the content left of its opening line may have put the closing bracket there too.
    const followsContent =
      index + 1 < line.index && content.length < opening.length && line.indent.length <= content.length;
    return this.#stayingUnder(opener, line) ?? (followsContent ? line.indent : opening);
  }

  #asSibling(line: Line): string | undefined {
    const { above, below, previous, indents } = this.around.siblings[line.index];
    const [usual, last] = [indents.commonest, previous && this.indents[previous.index]];
    if (usual === undefined) return last;
    if ([usual, last, above?.indent, below?.indent].includes(line.indent)) return line.indent;
    // The rows of a table have no usual indentation. One stays where the style would put it, or follows the nearest.
    const isRow = itemsOn(this.source, line).length > 1;
    if (isRow && line.indent === this.#hungIndent(line)) return line.indent;
    // Otherwise the nearest sibling may be a stray one, so it counts only if the one on the other side agrees.
    return isRow || above?.indent === below?.indent ? (above ?? below)!.indent : usual;
  }

  /**
   * A line stays if it starts under the first item of its block, is level with the block or with the comment above it,
   * or is one step out from the lines that it holds.
   */
  #asWritten(line: Line): string | undefined {
    const { above, below } = this.around.blockMates[line.index];
    const fitting = [above?.indent, below?.indent, this.#oneStepOut(line, this.around.dependantOf(line))];
    const before = this.source.lines[line.index - 1];
    if (line.index > 0 && line.indent !== "" && this.#isOldComment(before)) fitting.push(before.indent);
    const aligned = this.#stayingUnder(this.around.blockStartOf(line), line);
    return aligned ?? (fitting.includes(line.indent) ? line.indent : undefined);
  }

  #asInModel(line: Line): string {
    const { source, around, indents } = this;
    const model = around.comparison.modelOf(line);
    if (model === undefined) return this.#movedWithItsConstruct(line);
    const { previous, below } = around.blockMates[line.index];
    if (previous) return indents[previous.index];
    const hung = this.#hungIndent(line) ?? model.indent;
    // The first line of a block follows the untouched line below it. If it already hangs where the style would put it,
    // it does so only if both start with the same token, such as `|`.
    if (below && (hung !== line.indent || source.typeOf(below.first) === source.typeOf(line.first)))
      return below.indent;

    // A line must not go further in than the untouched lines that it holds.
    const dependant = around.dependantOfBlock(line);
    const outside = this.#oneStepOut(line, dependant);
    if (outside === line.indent) return outside;
    if (dependant === undefined || hung.length <= dependant.indent.length) return hung;
    const mayStay = line.indent.length <= dependant.indent.length && !this.isTooFarOut(line, line.indent);
    return mayStay ? line.indent : (outside ?? hung);
  }

  /** The model's distance from the line that this one hangs under, in the author's steps. */
  #hungIndent(line: Line): string | undefined {
    const hanging = this.around.hangingOf(line);
    return hanging && this.indents[hanging.under.index] + this.around.inOwnSteps(hanging.step);
  }

  /** The model joins this line to the one above, and so says nothing about its indentation. */
  #movedWithItsConstruct(line: Line): string {
    const { source, around, indents } = this;
    const [head, end] = [source.headOf(line), source.endOf(line)];
    const hasOldCloser = !around.isSelected(end) && source.lineClosedBy(end) === line;
    if (hasOldCloser && end.indent.length > line.indent.length) return end.indent;
    if (this.isTooFarOut(line, line.indent))
      return indents[head.index] + (source.lineClosedBy(line) ? "" : around.ownStep);
    return head === line || !line.indent.startsWith(head.indent) ? line.indent : this.#movedWith(head, line);
  }

  /** If the line starts right under this token, as in `[1,⏎ 2]`, the indentation that keeps it there. */
  #stayingUnder(token: Token | undefined, line: Line): string | undefined {
    return this.source.startsUnder(line, token) ? this.#movedWith(this.source.lineOf(token!), line) : undefined;
  }

  #movedWith(head: Line, line: Line): string {
    return this.indents[head.index] + line.indent.slice(head.indent.length);
  }

  /** One step out from a line that it holds, if there is room for that. */
  #oneStepOut(line: Line, held: Line | undefined): string | undefined {
    const step = this.around.ownStep;
    if (!held?.indent.endsWith(step)) return undefined;
    const indent = held.indent.slice(0, held.indent.length - step.length);
    return this.isTooFarOut(line, indent) ? undefined : indent;
  }
}
