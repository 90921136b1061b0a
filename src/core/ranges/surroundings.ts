// What the untouched lines say about where a selected line belongs. The formatted text, the model, tells only how
// lines relate: which are level, and which one a line hangs under. Where they stand is read from the author's text.
import { isNamed, ROOT, textOf } from "../engine/syntax/tree.js";
import { type Span, spanAt } from "./selection.js";
import { type Comparison, type Line, NO_TOKEN, type Source, type Token } from "./source.js";

/** For one line of a group of like lines, the others. Comments do not count: they often stand at the margin. */
export interface Neighbours {
  /** The nearest untouched ones. */
  above?: Line;
  below?: Line;
  /** The nearest one above, selected or not. */
  previous?: Line;
  /** The indentations of all the untouched ones. */
  indents: Tally;
}

/** A group, as far as it has been read. Those in `waiting` have yet to meet an untouched line below them. */
type Group = Neighbours & { waiting: Neighbours[] };

const OPERATOR = /^[-+*/%&|<=>!@]+$/;

class Tally {
  readonly #counts = new Map<string, number>();
  /** Of those that are equally common, the shortest. */
  commonest: string | undefined;

  add(indent: string): void {
    const count = (this.#counts.get(indent) ?? 0) + 1;
    const lead = count - (this.#counts.get(this.commonest!) ?? 0);
    this.#counts.set(indent, count);
    if (lead > 0 || (lead === 0 && indent.length < this.commonest!.length)) this.commonest = indent;
  }
}

export class Surroundings {
  readonly source: Source;
  /** By line. Siblings start the same kind of part of one construct: a record's fields, or the commas before them. */
  readonly siblings: Neighbours[];
  /** By line: those in the same block, a run of lines that the model has level with each other. */
  readonly blockMates: Neighbours[];
  /** One level of indentation as the untouched lines mostly have it. */
  readonly ownStep: string;
  readonly #modelStep: string;
  /** By line of the model: the line that it hangs under, and the token of the text that starts its block. */
  readonly #parents: (Line | undefined)[] = [];
  readonly #blockStarts: Token[] = [];
  /** For a line of the model, and for a block's first token: the first untouched line that hangs under it. */
  readonly #dependants = new Map<Line | Token | undefined, Line>();

  constructor(
    readonly comparison: Comparison,
    readonly spans: readonly Span[],
  ) {
    this.source = comparison.source;
    const untouched = this.source.lines.filter((line) => !this.isSelected(line) && !this.source.isComment(line.first));
    this.#modelStep = this.#readModel();
    untouched.forEach((line) => this.#noteDependant(line));
    this.siblings = this.#neighboursBy((line) => this.#siblingKey(line));
    this.blockMates = this.#neighboursBy((line) =>
      this.#closesJoinedLine(line) ? undefined : this.blockStartOf(line),
    );
    this.ownStep = this.#commonestStep(untouched) ?? this.#modelStep;
  }

  isSelected(line: Line): boolean {
    return spanAt(this.spans, line.start) !== undefined;
  }

  /** Turns a difference between two indentations of the model into one of the author's. */
  inOwnSteps(step: string): string {
    return step.replaceAll(this.#modelStep, this.ownStep);
  }

  /** The line that this one hangs under, and how much deeper the model puts it. */
  hangingOf(line: Line): { under: Line; step: string } | undefined {
    const { source, inSource } = this.comparison;
    const model = this.comparison.modelOf(line);
    const parent = model && this.#parents[model.index];
    if (model === undefined || parent === undefined || inSource[parent.first] === NO_TOKEN) return undefined;
    // The text may have that line of the model in several pieces. The piece that opens this line's construct counts.
    const opener = source.firstTokenOf(source.constructOf(source.nodeAroundStart(line)));
    const head = this.comparison.modelLineOf(opener) === parent ? opener : inSource[parent.first];
    return { under: source.lineOf(head), step: model.indent.slice(parent.indent.length) };
  }

  /** The token that starts the line's block. In the text it may stand in the middle of a line. */
  blockStartOf(line: Line): Token | undefined {
    const model = this.comparison.modelOf(line);
    return model === undefined || this.#blockStarts[model.index] === NO_TOKEN
      ? undefined
      : this.#blockStarts[model.index];
  }

  /** The first untouched line that hangs under this one, at any depth. */
  dependantOf(line: Line): Line | undefined {
    return this.#dependants.get(this.comparison.modelOf(line));
  }

  /** The same for any line of its block. */
  dependantOfBlock(line: Line): Line | undefined {
    return this.#dependants.get(this.blockStartOf(line));
  }

  /** Finds the parents and the blocks, and returns the model's usual step. */
  #readModel(): string {
    const { model, inSource } = this.comparison;
    const steps = new Tally();
    const open: Line[] = [];
    for (const line of model.lines) {
      let level: Line | undefined;
      while (open.length > 0 && open[open.length - 1].indent.length >= line.indent.length) level = open.pop();
      const parent = open.at(-1);
      if (parent) steps.add(line.indent.slice(parent.indent.length));
      this.#parents.push(parent);
      this.#blockStarts.push(level?.indent === line.indent ? this.#blockStarts[level.index] : inSource[line.first]);
      open.push(line);
    }
    return steps.commonest ?? "";
  }

  #noteDependant(line: Line): void {
    const model = this.comparison.modelOf(line);
    let parent = model && this.#parents[model.index];
    for (; parent && !this.#dependants.has(parent); parent = this.#parents[parent.index]) {
      this.#dependants.set(parent, line);
      const block = this.#blockStarts[parent.index];
      if (!this.#dependants.has(block)) this.#dependants.set(block, line);
    }
  }

  /** Such a closing bracket stands under its opening line, which may be deeper than the block that the model has it in. */
  #closesJoinedLine(line: Line): boolean {
    const opening = this.source.lineClosedBy(line);
    return opening !== undefined && this.comparison.modelOf(opening) === undefined;
  }

  #siblingKey(line: Line): string | undefined {
    const { source } = this;
    const node = source.nodeStartedBy(line.first);
    if (node === ROOT) return undefined;
    const construct = source.constructOf(source.tree.parent[node]);
    // The next `let` of a chain is no sibling of the body, which many authors indent.
    const isLink = source.constructOf(node) === construct;
    const kind = isNamed(source.tree, node) ? isLink : source.tree.type[node];
    // Operators are siblings however the model indents them, since the lenient style takes that from the selected lines.
    const isOperator = OPERATOR.test(textOf(source.tree, node));
    return `${construct} ${kind} ${isOperator || this.comparison.modelOf(line)?.indent.length}`;
  }

  /** By line. Lines with the same key form a group, and one without a key is alone. */
  #neighboursBy(keyOf: (line: Line) => string | number | undefined): Neighbours[] {
    const groups = new Map<string | number | undefined, Group>();
    return this.source.lines.map((line) => {
      const key = keyOf(line);
      const group: Group = groups.get(key) ?? { indents: new Tally(), waiting: [] };
      if (key !== undefined) groups.set(key, group);
      const neighbours = { above: group.above, previous: group.previous, indents: group.indents };
      if (this.isSelected(line)) group.waiting.push(neighbours);
      if (this.source.isComment(line.first)) return neighbours;
      group.previous = line;
      if (this.isSelected(line)) return neighbours;
      group.above = line;
      for (const earlier of group.waiting.splice(0)) earlier.below = line;
      group.indents.add(line.indent);
      return neighbours;
    });
  }

  /** Only the first line of each block counts, so that one long table does not decide. */
  #commonestStep(untouched: readonly Line[]): string | undefined {
    const steps = new Tally();
    for (const line of untouched) {
      const hanging = this.hangingOf(line);
      if (hanging?.step !== this.#modelStep || this.blockMates[line.index].above) continue;
      const { indent } = hanging.under;
      const isDeeper = line.indent.length > indent.length && line.indent.startsWith(indent);
      if (isDeeper && !this.source.startsUnder(line, this.blockStartOf(line)))
        steps.add(line.indent.slice(indent.length));
    }
    return steps.commonest;
  }
}
