// Indents the selected lines from the untouched lines around them. The formatted text, the model, says only how lines
// relate: which stand level, and which one a line hangs under. Where they stand comes from the author's text.
import { isNamed, nextSibling, NO_NODE, type NodeId, ROOT } from "../engine/syntax/tree.js";
import type { Edit } from "./edits.js";
import { covers, type Span, spanAt } from "./selection.js";
import { type Comparison, type Line, NO_TOKEN, type Source, type Token } from "./source.js";

/** What the other lines of a group tell one of its lines. */
interface Company {
  /** The nearest untouched ones. */
  above?: Line;
  below?: Line;
  /** The nearest one above, selected or not. */
  previous?: Line;
  /** How many untouched lines of the group have each indentation. */
  counts: Map<string, number>;
}

/** A group, as far as it has been read. Those in `waiting` have yet to meet an untouched line below them. */
type Group = Company & { waiting: Company[] };

/** One level of indentation in the model, and what the untouched lines mostly have in its place. */
interface Step {
  model: string;
  own: string;
}

const increment = (counts: Map<string, number>, key: string): unknown => counts.set(key, (counts.get(key) ?? 0) + 1);

function commonest(counts: ReadonlyMap<string, number>): string | undefined {
  let best: string | undefined;
  for (const [key, count] of counts) if (best === undefined || count > counts.get(best)!) best = key;
  return best;
}

export class Indentation {
  /** By line: the indentation that it is to have. */
  readonly indents: string[];
  readonly #source: Source;
  /** By line of the model: the line that it hangs under. */
  readonly #parents: (Line | undefined)[] = [];
  /** By line of the model: the first token in the text of the lines that are level with it. */
  readonly #blockStarts: Token[] = [];
  /** For a line of the model, the first untouched line that hangs under it, at any depth. */
  readonly #dependants = new Map<Line, Line>();
  /** The same for all the lines that are level with each other, by their first token. */
  readonly #blockDependants = new Map<Token, Line>();
  readonly #siblings: Company[];
  readonly #levelLines: Company[];
  readonly #step: Step;

  constructor(
    private readonly comparison: Comparison,
    private readonly spans: readonly Span[],
  ) {
    const source = (this.#source = comparison.source);
    this.indents = source.lines.map(({ indent }) => indent);
    this.#readModel();
    this.#siblings = this.#companies((line) => this.#siblingKey(line));
    this.#levelLines = this.#companies((line) => this.#blockStarts[comparison.modelOf(line)?.index ?? -1]);
    this.#step = this.#findStep();

    const movable = source.lines.filter((line) => this.isSelected(line) && !source.outline.keepsGapBefore(line.first));
    const comments = movable.filter((line) => source.isComment(line.first));
    for (const line of movable) this.indents[line.index] = this.#indentFor(line);
    for (const line of comments.reverse()) this.indents[line.index] = this.#indentForComment(line);
  }

  isSelected(line: Line): boolean {
    return spanAt(this.spans, line.start) !== undefined;
  }

  edits(): Edit[] {
    return this.#source.lines
      .filter((line) => this.isSelected(line))
      .flatMap((line) => {
        const edits = [{ start: line.start, end: line.start + line.indent.length, text: this.indents[line.index] }];
        for (let token = line.first; token <= line.last; token++) edits.push(...this.#movedString(token));
        return edits;
      });
  }

  #readModel(): void {
    const { model, inSource } = this.comparison;
    const open: Line[] = [];
    for (const line of model.lines) {
      let level: Line | undefined;
      while (open.length > 0 && open[open.length - 1].indent.length >= line.indent.length) level = open.pop();
      this.#parents.push(open.at(-1));
      this.#blockStarts.push(level?.indent === line.indent ? this.#blockStarts[level.index] : inSource[line.first]);
      open.push(line);
    }
    for (const line of this.#untouchedCode()) {
      let parent = this.#parents[this.comparison.modelOf(line)?.index ?? -1];
      for (; parent && !this.#dependants.has(parent); parent = this.#parents[parent.index]) {
        this.#dependants.set(parent, line);
        const block = this.#blockStarts[parent.index];
        if (!this.#blockDependants.has(block)) this.#blockDependants.set(block, line);
      }
    }
  }

  /** Comments are no guide, since code that is commented out often stands at the margin. */
  #untouchedCode(): Line[] {
    return this.#source.lines.filter((line) => !this.isSelected(line) && !this.#source.isComment(line.first));
  }

  /** Siblings start the same kind of part of one construct: the fields of a record, or the commas before them. */
  #siblingKey(line: Line): string | undefined {
    const source = this.#source;
    const node = source.nodeStartedBy(line.first);
    if (node === ROOT) return undefined;
    const construct = source.constructOf(source.tree.parent[node]);
    const isLink = source.constructOf(node) === construct;
    const kind = isNamed(source.tree, node) ? isLink : source.tree.type[node];
    return `${construct} ${kind} ${this.comparison.modelOf(line)?.indent.length}`;
  }

  /** By line. Lines with the same key form a group, and one without a key is alone. */
  #companies(keyOf: (line: Line) => string | number | undefined): Company[] {
    const groups = new Map<string | number, Group>();
    return this.#source.lines.map((line) => {
      const key = keyOf(line);
      if (key === undefined || key === NO_TOKEN) return { counts: new Map() };
      const group: Group = groups.get(key) ?? { counts: new Map(), waiting: [] };
      groups.set(key, group);
      const company = { above: group.above, previous: group.previous, counts: group.counts };
      if (this.isSelected(line)) group.waiting.push(company);
      if (this.#source.isComment(line.first)) return company;
      group.previous = line;
      if (this.isSelected(line)) return company;
      group.above = line;
      for (const earlier of group.waiting.splice(0)) earlier.below = line;
      increment(group.counts, line.indent);
      return company;
    });
  }

  #findStep(): Step {
    const [modelSteps, ownSteps] = [new Map<string, number>(), new Map<string, number>()];
    for (const { index, indent } of this.comparison.model.lines) {
      const parent = this.#parents[index];
      if (parent) increment(modelSteps, indent.slice(parent.indent.length));
    }
    const model = commonest(modelSteps) ?? "";
    for (const line of this.#untouchedCode()) {
      const hanging = this.#hangingOf(line);
      // Counting only the first line of each block keeps one long table from deciding.
      if (hanging === undefined || hanging.step !== model || this.#levelLines[line.index].above) continue;
      const { indent } = hanging.under;
      const isDeeper = line.indent.length > indent.length && line.indent.startsWith(indent);
      if (isDeeper && this.#alignedIndent(line) === undefined) increment(ownSteps, line.indent.slice(indent.length));
    }
    // Of steps that are equally common, the shortest wins.
    const own = commonest(new Map([...ownSteps].sort(([a], [b]) => a.length - b.length)));
    return { model, own: own ?? model };
  }

  #inOwnSteps(step: string): string {
    return step.replaceAll(this.#step.model, this.#step.own);
  }

  /** The line of the text that this one hangs under, and how much deeper the model puts it. */
  #hangingOf(line: Line): { under: Line; step: string } | undefined {
    const { source, inSource } = this.comparison;
    const model = this.comparison.modelOf(line);
    const parent = model && this.#parents[model.index];
    if (model === undefined || parent === undefined || inSource[parent.first] === NO_TOKEN) return undefined;
    // The text may have that line of the model in several pieces. The piece that opens this line's construct counts.
    const opener = source.firstTokenOf(source.constructOf(this.#nodeAround(line)));
    const head = this.comparison.modelLineOf(opener) === parent ? opener : inSource[parent.first];
    return { under: source.lineOf(head), step: model.indent.slice(parent.indent.length) };
  }

  #nodeAround(line: Line): NodeId {
    return this.#source.nodeAround(Math.max(0, line.first - 1), line.first);
  }

  #indentFor(line: Line): string {
    const closed = this.#source.nodeClosedBy(line.first);
    return (
      (closed === NO_NODE ? undefined : this.#indentForCloser(line, closed)) ??
      this.#indentOfSiblings(line) ??
      this.#deliberateIndent(line) ??
      this.#indentFromModel(line)
    );
  }

  /** A closing bracket goes under the start of the line that opened it, if the model has it so. */
  #indentForCloser(line: Line, closed: NodeId): string | undefined {
    const source = this.#source;
    const opener = source.firstTokenOf(closed);
    if (this.comparison.modelOf(line)?.indent !== this.comparison.modelLineOf(opener)?.indent) return undefined;
    const opening = source.lineOf(opener);
    const indent = this.indents[opening.index];
    if (covers(this.spans, source.extentOf(closed))) return indent;
    const inside = this.indents[opening.index + 1];
    const contentIsFurtherLeft = inside.length < indent.length && line.indent.length <= inside.length;
    return this.#indentUnder(opener, line) ?? (contentIsFurtherLeft ? line.indent : indent);
  }

  #indentOfSiblings(line: Line): string | undefined {
    const { above, below, previous, counts } = this.#siblings[line.index];
    const usual = commonest(counts);
    if (usual === undefined) return previous && this.indents[previous.index];
    const fitting = [usual, above?.indent, below?.indent, previous && this.indents[previous.index]];
    if (fitting.includes(line.indent) || this.#isTableRow(line)) return line.indent;
    const followsNeighbour = above?.indent === below?.indent || this.#itemColumns(line).length > 1;
    return followsNeighbour ? (above ?? below)!.indent : usual;
  }

  /** Whether the line holds several items, each right under or over one of a sibling, as in a keyboard's layout. */
  #isTableRow(line: Line): boolean {
    const { above, below } = this.#siblings[line.index];
    const columns = this.#itemColumns(line);
    return [above, below].some((sibling) => {
      const theirs = sibling ? this.#itemColumns(sibling) : [];
      const [fewer, more] = columns.length < theirs.length ? [columns, theirs] : [theirs, columns];
      const lineUp = (side: "start" | "end"): boolean => {
        const places = new Set(more.map((item) => item[side]));
        return fewer.filter((item) => places.has(item[side])).length >= Math.max(2, fewer.length / 2);
      };
      return lineUp("start") || lineUp("end");
    });
  }

  /** The columns of the siblings that stand side by side on a line. */
  #itemColumns(line: Line): Span[] {
    const { tree, tokens } = this.#source;
    const columns: Span[] = [];
    let node = this.#source.nodeStartedBy(line.first);
    for (; node !== NO_NODE && tree.end[node] <= tokens.end[line.last]; node = nextSibling(tree, node)) {
      if (isNamed(tree, node)) columns.push({ start: tree.start[node] - line.start, end: tree.end[node] - line.start });
    }
    return columns;
  }

  /** The author's own indentation, where the untouched lines bear it out. */
  #deliberateIndent(line: Line): string | undefined {
    const { above, below } = this.#levelLines[line.index];
    if (above?.indent === line.indent || below?.indent === line.indent) return line.indent;
    const dependant = this.#dependants.get(this.comparison.modelOf(line)!);
    return this.#alignedIndent(line) ?? (this.#indentAbove(dependant) === line.indent ? line.indent : undefined);
  }

  /** One step less than the indentation of an untouched line. */
  #indentAbove(line: Line | undefined): string | undefined {
    const step = this.#step.own;
    return line?.indent.endsWith(step) ? line.indent.slice(0, line.indent.length - step.length) : undefined;
  }

  /** For a line that stands under the first item of its block, as in `[1,⏎ 2]`. */
  #alignedIndent(line: Line): string | undefined {
    const first = this.#blockStarts[this.comparison.modelOf(line)?.index ?? -1] ?? NO_TOKEN;
    return first === NO_TOKEN ? undefined : this.#indentUnder(first, line);
  }

  /** If the line starts right under this token in the middle of another, the indentation that keeps it there. */
  #indentUnder(token: Token, line: Line): string | undefined {
    const above = this.#source.lineOf(token);
    if (token === above.first || this.#source.tokens.start[token] - above.start !== line.indent.length)
      return undefined;
    return this.indents[above.index] + line.indent.slice(above.indent.length);
  }

  #indentFromModel(line: Line): string {
    const model = this.comparison.modelOf(line);
    if (model === undefined) return this.#movedWithItsConstruct(line);
    const { previous, below } = this.#levelLines[line.index];
    if (previous) return this.indents[previous.index];
    const hanging = this.#hangingOf(line);
    const under = hanging && this.indents[hanging.under.index];
    const hung = hanging ? under + this.#inOwnSteps(hanging.step) : model.indent;
    // The first line of a block that is already in place yields only to one of its own kind, such as the next `|`.
    if (below && (hung !== line.indent || this.#typeAtStart(below) === this.#typeAtStart(line))) return below.indent;
    const dependant = this.#blockDependants.get(this.#blockStarts[model.index]);
    const fromBelow = this.#indentAbove(dependant);
    if (fromBelow === line.indent) return fromBelow;
    if (dependant === undefined || hung.length < dependant.indent.length) return hung;
    return line.indent.length <= dependant.indent.length ? line.indent : (fromBelow ?? hung);
  }

  #typeAtStart({ first }: Line): number {
    return this.#source.tree.type[this.#source.tokens.node[first]];
  }

  /** The model joins this line to the one above, and so says nothing about its indentation. */
  #movedWithItsConstruct(line: Line): string {
    const head = this.#source.lineOf(this.#source.firstTokenOf(this.#nodeAround(line)));
    if (head === line || !line.indent.startsWith(head.indent)) return line.indent;
    return this.indents[head.index] + line.indent.slice(head.indent.length);
  }

  /** A comment stays level with an untouched comment next to it, or else with the code that it stands above. */
  #indentForComment(line: Line): string {
    const source = this.#source;
    const [above, below]: (Line | undefined)[] = [source.lines[line.index - 1], source.lines[line.index + 1]];
    const isLevel = (other?: Line): boolean =>
      other?.indent === line.indent && source.isComment(other.first) && !this.isSelected(other);
    if (isLevel(above) || isLevel(below)) return line.indent;
    if (below === undefined || (source.isComment(below.first) && !this.isSelected(below)))
      return this.indents[line.index];
    const [model, modelBelow] = [line, below].map((each) => this.comparison.modelOf(each));
    const isLevelAlready = line.indent === this.indents[below.index] && source.nodeClosedBy(below.first) === NO_NODE;
    const leadsIt = isLevelAlready || modelBelow === undefined || modelBelow.indent === model?.indent;
    return this.indents[leadsIt ? below.index : line.index];
  }

  /** A string that the style has indented for its place in the model is moved to its place in the text. */
  #movedString(token: Token): Edit[] {
    const { outline, tokens, text } = this.#source;
    const string = { start: tokens.start[token], end: tokens.end[token] };
    if (!outline.isIndentedString(token) || !covers(this.spans, string)) return [];
    const from = this.comparison.modelLineOf(token)?.indent;
    const [opener, ...body] = text.slice(string.start, string.end).split("\n");
    const closer = body.pop();
    const margins = body.flatMap((line) => /^[ \t]*(?=\S)/.exec(line) ?? []);
    const margin = margins.reduce((least, each) => (each.length < least.length ? each : least), margins[0]);
    const isBlock = /^\S+\s*$/.test(opener) && closer === `${from}${closer?.trimStart()}`;
    if (from === undefined || !isBlock || !margin?.startsWith(from) || margin === from) return [];
    const to = this.indents[this.#source.lineOf(token).index];
    const newMargin = to + this.#inOwnSteps(margin.slice(from.length));
    const moved = body.map((line) => (line.startsWith(margin) ? newMargin + line.slice(margin.length) : line));
    return [{ ...string, text: [opener, ...moved, to + closer.trimStart()].join("\n") }];
  }
}
