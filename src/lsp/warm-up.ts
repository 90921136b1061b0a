// Saves are too rare for V8 ever to optimise the formatter, and the first would also have to load it. So when a first
// document is opened, the server rehearses on it. Requests are answered between the rounds.
import { setTimeout as pause } from "node:timers/promises";

const ROUNDS = 100;
const TOTAL_MILLISECONDS = 1000;
/** A request may have to wait for a round, so a round must be short. */
export const LONGEST_REHEARSED_TEXT = 30_000;

export class WarmUp {
  private hasStarted = false;

  /** Only the first call does anything. A failure ends the rehearsal; the real request will report it. */
  start(rehearse: () => Promise<unknown>): void {
    if (this.hasStarted) return;
    this.hasStarted = true;
    this.run(rehearse).catch(() => undefined);
  }

  private async run(rehearse: () => Promise<unknown>): Promise<void> {
    const deadline = performance.now() + TOTAL_MILLISECONDS;
    for (let round = 0; round < ROUNDS && performance.now() < deadline; round++) {
      await pause(1, undefined, { ref: false });
      await rehearse();
    }
  }
}
