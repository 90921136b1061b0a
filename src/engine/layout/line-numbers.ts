import { endOf, NO_TOKEN, type Point, pointCount, startOf, type Token } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { bracketsOf } from "./brackets.js";

/** Gives each point a number, so that two have the same only if they are on one line. */
export class LineNumbers {
  private readonly byPoint: Int32Array;
  private readonly spansLines: Uint8Array;
  private readonly openerOf: Int32Array | undefined;
  private line = 0;

  /** With `skipsBrackets`, a bracketed node ends on the number that it starts on. */
  constructor(plan: Plan, skipsBrackets: boolean) {
    this.byPoint = new Int32Array(pointCount(plan.tokens.count));
    this.spansLines = plan.tokens.spansLines;
    this.openerOf = skipsBrackets ? bracketsOf(plan).openerOf : undefined;
  }

  static of(plan: Plan, breaks: Uint8Array, skipsBrackets = false): LineNumbers {
    const numbers = new LineNumbers(plan, skipsBrackets);
    for (let token = 0; token < plan.tokens.count; token++) numbers.add(token, breaks[token]);
    return numbers;
  }

  /** Tokens are added in order, each with the line breaks before it. */
  add(token: Token, breaks: number): void {
    const { byPoint } = this;
    const opener = this.openerOf === undefined ? NO_TOKEN : this.openerOf[token];
    byPoint[startOf(token)] = this.line + breaks;
    this.line = opener === NO_TOKEN ? this.line + breaks + this.spansLines[token] : byPoint[startOf(opener)];
    byPoint[endOf(token)] = this.line;
  }

  areOnOneLine(from: Point, to: Point): boolean {
    return this.byPoint[from] === this.byPoint[to];
  }
}
