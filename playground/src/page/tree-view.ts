// The syntax tree. A few kilobytes of Nickel make thousands of rows, so only those in view are drawn.
import type { Span, TreeRow } from "../jobs.js";
import { byId, element, span } from "./dom.js";

const ROW_HEIGHT = 22;
const INDENT = 12;
/** Of a longer chain, a row shows only the ends. */
const LONGEST_CHAIN = 3;
const NONE = -1;

export class TreeView {
  private readonly box = byId("tree");
  private readonly canvas = this.box.appendChild(element("div", { role: "none" }));
  private rows: readonly TreeRow[] = [];
  private current = NONE;

  constructor(private readonly onChoose: (node: Span) => void) {
    this.box.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.box);
    this.box.addEventListener("click", ({ target }) => {
      const index = (target as Element).closest<HTMLElement>("[role=treeitem]")?.dataset.index;
      if (index !== undefined) this.choose(Number(index));
    });
    this.box.addEventListener("keydown", (event) => {
      const index = this.rowAfter(event.key);
      if (index === undefined) return;
      event.preventDefault();
      this.choose(Math.max(0, Math.min(index, this.rows.length - 1)));
    });
  }

  /** Undefined stands for a tree that is too large. */
  show(rows: readonly TreeRow[] | undefined, selection: Span): void {
    this.box.hidden = rows === undefined;
    byId("no-tree").hidden = rows !== undefined;
    this.rows = rows ?? [];
    this.follow(selection);
  }

  /** Goes to the innermost node that holds the selection. Between two tokens, that is the second. */
  follow({ start, end }: Span): void {
    const index = this.rows.findLastIndex((row) => row.start <= start && end <= row.end);
    this.moveTo(Math.max(index, 0));
  }

  private choose(index: number): void {
    if (this.rows.length === 0) return;
    this.moveTo(index);
    this.onChoose(this.rows[index]);
  }

  private rowAfter(key: string): number | undefined {
    const { rows, current } = this;
    const page = Math.floor(this.box.clientHeight / ROW_HEIGHT);
    const moves: Record<string, () => number> = {
      ArrowDown: () => current + 1,
      ArrowUp: () => current - 1,
      ArrowRight: () => (rows[current]?.isLeaf ? current : current + 1),
      ArrowLeft: () => rows.findLastIndex((row, index) => index < current && row.depth < rows[current].depth),
      PageDown: () => current + page,
      PageUp: () => current - page,
      Home: () => 0,
      End: () => rows.length - 1,
    };
    return moves[key]?.();
  }

  private moveTo(index: number): void {
    const { box } = this;
    const row = this.rows[index];
    if (row === undefined) return;
    this.current = index;
    const top = index * ROW_HEIGHT;
    const bottom = top + ROW_HEIGHT + this.extraHeight();
    const isNear = top > box.scrollTop - 2 * ROW_HEIGHT && top < box.scrollTop + box.clientHeight + ROW_HEIGHT;
    this.resize();
    if (isNear) box.scrollTop = Math.min(top, Math.max(box.scrollTop, bottom - box.clientHeight));
    else box.scrollTop = top - Math.floor(box.clientHeight / ROW_HEIGHT / 2) * ROW_HEIGHT;
    this.draw();
    const left = row.depth * INDENT;
    if (left < box.scrollLeft || left > box.scrollLeft + box.clientWidth / 3) box.scrollLeft = left - 5 * INDENT;
  }

  /** The current row shows a long chain whole, on two lines. */
  private extraHeight(): number {
    return this.rows[this.current]?.nodes.length > LONGEST_CHAIN ? ROW_HEIGHT : 0;
  }

  private resize(): void {
    this.canvas.style.height = `${this.rows.length * ROW_HEIGHT + this.extraHeight()}px`;
  }

  private draw(): void {
    const { box, canvas, current } = this;
    const first = Math.max(0, Math.floor(box.scrollTop / ROW_HEIGHT) - 1);
    const shown = this.rows.slice(first, first + Math.ceil(box.clientHeight / ROW_HEIGHT) + 2);
    canvas.style.paddingTop = `${first * ROW_HEIGHT + (current < first ? this.extraHeight() : 0)}px`;
    canvas.replaceChildren(...shown.map((row, index) => rowElement(row, first + index, first + index === current)));
    if (byId(`node-${current}`)) box.setAttribute("aria-activedescendant", `node-${current}`);
    else box.removeAttribute("aria-activedescendant");
  }
}

function chain(nodes: TreeRow["nodes"]): HTMLElement[] {
  return nodes.flatMap(({ field, type }, place) => [
    ...(place > 0 ? [span("tok-punctuation", " › ")] : []),
    ...(field ? [span("tok-propertyName", `${field}: `)] : []),
    span(type.startsWith('"') ? "tok-string" : type === "ERROR" ? "tok-invalid" : "tok-typeName", type),
  ]);
}

function label(nodes: TreeRow["nodes"], isCurrent: boolean): HTMLElement[] {
  if (nodes.length <= LONGEST_CHAIN) return chain(nodes);
  if (!isCurrent) return [...chain(nodes.slice(0, 1)), span("tok-punctuation", " › … › "), ...chain(nodes.slice(-1))];
  const half = Math.ceil(nodes.length / 2);
  return [...chain(nodes.slice(0, half)), span("tok-punctuation", "\n   › "), ...chain(nodes.slice(half))];
}

function rowElement({ depth, nodes, text, isMatched }: TreeRow, index: number, isCurrent: boolean): HTMLElement {
  const row = element(
    "div",
    { id: `node-${index}`, role: "treeitem", ariaLevel: `${depth + 1}`, ariaSelected: `${isCurrent}` },
    span(isMatched ? "matched" : "", ...label(nodes, isCurrent)),
    text === undefined ? "" : ` ${text}`,
  );
  row.dataset.index = `${index}`;
  row.style.cssText = `line-height: ${ROW_HEIGHT}px; --indent: ${depth * INDENT}px; --step: ${INDENT}px`;
  return row;
}
