import { NO_TOKEN, type Point, pointCount } from "../plan/places.js";
import type { Plan } from "../plan/plan.js";
import { Fit } from "../query/fit-policy.js";
import { bracketsOf } from "./brackets.js";

/**
 * Gives each point a number, so that two have the same only if they are on one line. It reads the line breaks only as
 * far as it is asked about, so they may be those of a layout that is still being made.
 */
export class LineNumbers {
  private readonly byPoint: Int32Array;
  /** The same, but a bracketed node ends on the number that it starts on. */
  private readonly outerByPoint: Int32Array;
  private readonly openerOf: Int32Array | undefined;
  /** The points before this one have their numbers. */
  private numbered: Point = 0;

  constructor(
    private readonly plan: Plan,
    private readonly breaks: Uint8Array,
  ) {
    const skipsBrackets = (plan.groups.anyPolicy & Fit.OutsideBrackets) !== 0;
    this.byPoint = new Int32Array(pointCount(plan.tokens.count));
    this.outerByPoint = skipsBrackets ? new Int32Array(this.byPoint.length) : this.byPoint;
    this.openerOf = skipsBrackets ? bracketsOf(plan).openerOf : undefined;
  }

  areOnOneLine(from: Point, to: Point, skipsBrackets = false): boolean {
    if (from >= this.numbered || to >= this.numbered) this.numberUpTo(Math.max(from, to));
    const numbers = skipsBrackets ? this.outerByPoint : this.byPoint;
    return numbers[from] === numbers[to];
  }

  /** Once all the line breaks are known, numbering in one go is quicker. */
  numberAll(): this {
    this.numberUpTo(this.byPoint.length - 1);
    return this;
  }

  private numberUpTo(last: Point): void {
    const { byPoint, outerByPoint, openerOf, breaks } = this;
    const { spansLines } = this.plan.tokens;
    let start = this.numbered;
    let line = start === 0 ? 0 : byPoint[start - 1];
    let outerLine = start === 0 ? 0 : outerByPoint[start - 1];
    this.numbered = Math.max(start, (last | 1) + 1);
    for (let token = start >> 1; start <= last; token += 1, start += 2) {
      byPoint[start] = line += breaks[token];
      byPoint[start + 1] = line += spansLines[token];
      if (openerOf === undefined) continue;
      outerByPoint[start] = outerLine += breaks[token];
      outerLine = openerOf[token] === NO_TOKEN ? outerLine + spansLines[token] : outerByPoint[2 * openerOf[token]];
      outerByPoint[start + 1] = outerLine;
    }
  }
}
