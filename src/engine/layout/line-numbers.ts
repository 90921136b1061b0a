import { GroupFlag } from "../plan/groups.js";
import { endOf, NO_TOKEN, type Point, pointCount, startOf, type Token } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { bracketsOf } from "./brackets.js";

/** Gives each point a number, so that two have the same only if they are on one line. */
export class LineNumbers {
  private readonly byPoint: Int32Array;
  /** The same, but a bracketed node ends on the number that it starts on. */
  private readonly outerByPoint: Int32Array;
  private readonly spansLines: Uint8Array;
  private readonly openerOf: Int32Array | undefined;
  private line = 0;
  private outerLine = 0;

  constructor(plan: Plan) {
    const skipsBrackets = (plan.groups.anyFlags & GroupFlag.SkipsBrackets) !== 0;
    this.byPoint = new Int32Array(pointCount(plan.tokens.count));
    this.outerByPoint = skipsBrackets ? new Int32Array(this.byPoint.length) : this.byPoint;
    this.spansLines = plan.tokens.spansLines;
    this.openerOf = skipsBrackets ? bracketsOf(plan).openerOf : undefined;
  }

  static of(plan: Plan, breaks: Uint8Array): LineNumbers {
    const numbers = new LineNumbers(plan);
    for (let token = 0; token < plan.tokens.count; token++) numbers.add(token, breaks[token]);
    return numbers;
  }

  /** Tokens are added in order, each with the line breaks before it. */
  add(token: Token, breaks: number): void {
    const { byPoint, outerByPoint, openerOf } = this;
    const start = startOf(token);
    const end = endOf(token);
    const inside = this.spansLines[token];
    byPoint[start] = this.line + breaks;
    byPoint[end] = this.line += breaks + inside;
    if (openerOf === undefined) return;
    outerByPoint[start] = this.outerLine + breaks;
    const opener = openerOf[token];
    this.outerLine = opener === NO_TOKEN ? this.outerLine + breaks + inside : outerByPoint[startOf(opener)];
    outerByPoint[end] = this.outerLine;
  }

  areOnOneLine(from: Point, to: Point, skipsBrackets = false): boolean {
    const numbers = skipsBrackets ? this.outerByPoint : this.byPoint;
    return numbers[from] === numbers[to];
  }
}
