// Indents the selected lines from their surroundings. A line keeps the indentation that it has where the untouched
// lines bear that out, and otherwise follows the first of these that it has: its opening bracket, its siblings, the
// other lines of its block, the line that it hangs under.
import { NO_NODE } from "../engine/syntax/tree.js";
import { covers } from "./selection.js";
import type { Line, Source, Token } from "./source.js";
import type { Surroundings } from "./surroundings.js";
import { areRowsOfTable, itemsOn } from "./table-rows.js";

/** By line: the indentation that it is to have. */
export function chooseIndents(surroundings: Surroundings): string[] {
  const { source } = surroundings;
  const chooser = new Chooser(surroundings, source);
  const anchored = anchoredLines(surroundings);
  const movable = source.lines.filter((line) => !anchored.has(line) && !source.outline.keepsGapBefore(line.first));
  for (const line of movable) chooser.indents[line.index] = chooser.indentFor(line);
  const comments = movable.filter((line) => source.isComment(line.first));
  for (const line of comments.reverse()) chooser.indents[line.index] = chooser.indentForComment(line);
  return chooser.indents;
}

/** The untouched lines, and those that continue a table or a paragraph of comments that has an untouched line. */
function anchoredLines(surroundings: Surroundings): Set<Line> {
  const { source } = surroundings;
  const anchored = new Set(source.lines.filter((line) => !surroundings.isSelected(line)));
  const continues = (line: Line, other: Line): boolean =>
    source.isComment(line.first)
      ? source.isComment(other.first) && line.indent === other.indent
      : areRowsOfTable(source, line, other);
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
    const followsContent = content.length < opening.length && line.indent.length <= content.length;
    return this.#stayingUnder(opener, line) ?? (followsContent ? line.indent : opening);
  }

  #asSibling(line: Line): string | undefined {
    const { above, below, previous, indents } = this.around.siblings[line.index];
    const [usual, last] = [indents.commonest, previous && this.indents[previous.index]];
    if (usual === undefined) return last;
    if ([usual, last, above?.indent, below?.indent].includes(line.indent)) return line.indent;
    // The nearest sibling may be a stray one, but the rows of a table have no usual indentation.
    const followsNearest = above?.indent === below?.indent || itemsOn(this.source, line).length > 1;
    return followsNearest ? (above ?? below)!.indent : usual;
  }

  /** For a line under the first item of its block, level with the block or its comment, or a step out from its content. */
  #asWritten(line: Line): string | undefined {
    const { above, below } = this.around.blockMates[line.index];
    const fitting = [above?.indent, below?.indent, this.#oneStepOut(this.around.dependantOf(line))];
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
    const hanging = around.hangingOf(line);
    const hung = hanging ? indents[hanging.under.index] + around.inOwnSteps(hanging.step) : model.indent;
    // The first line of a block, if it hangs in place already, yields only to one of its own kind, such as the next `|`.
    if (below && (hung !== line.indent || source.typeOf(below.first) === source.typeOf(line.first)))
      return below.indent;

    // A line must not go further in than the untouched lines that it holds.
    const dependant = around.dependantOfBlock(line);
    const outside = this.#oneStepOut(dependant);
    if (outside === line.indent) return outside;
    if (dependant === undefined || hung.length <= dependant.indent.length) return hung;
    return line.indent.length <= dependant.indent.length ? line.indent : (outside ?? hung);
  }

  /** The model joins this line to the one above, and so says nothing about its indentation. */
  #movedWithItsConstruct(line: Line): string {
    const { source } = this;
    const head = source.lineOf(source.firstTokenOf(source.nodeAroundStart(line)));
    return head === line || !line.indent.startsWith(head.indent) ? line.indent : this.#movedWith(head, line);
  }

  /** If the line starts right under this token, as in `[1,⏎ 2]`, the indentation that keeps it there. */
  #stayingUnder(token: Token | undefined, line: Line): string | undefined {
    return this.source.startsUnder(line, token) ? this.#movedWith(this.source.lineOf(token!), line) : undefined;
  }

  #movedWith(head: Line, line: Line): string {
    return this.indents[head.index] + line.indent.slice(head.indent.length);
  }

  #oneStepOut(line: Line | undefined): string | undefined {
    const step = this.around.ownStep;
    return line?.indent.endsWith(step) ? line.indent.slice(0, line.indent.length - step.length) : undefined;
  }
}
