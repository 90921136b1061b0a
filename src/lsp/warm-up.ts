// Saves are too rare for V8 ever to optimise the formatter, and the first would also have to load it. So between the
// opening of a first document and the first request, the server rehearses on that document.
import { setTimeout as pause } from "node:timers/promises";

const ROUNDS = 100;
const TOTAL_MILLISECONDS = 1000;
/** A request may have to wait for a round, so a round must be short. */
export const LONGEST_REHEARSED_TEXT = 30_000;

export class WarmUp {
  private state: "waiting" | "running" | "over" = "waiting";

  /** Only the first call does anything. A failure ends the rehearsal; the real request will report it. */
  start(rehearse: () => Promise<unknown>): void {
    if (this.state !== "waiting") return;
    this.state = "running";
    this.run(rehearse).catch(() => this.stop());
  }

  stop(): void {
    this.state = "over";
  }

  private async run(rehearse: () => Promise<unknown>): Promise<void> {
    const deadline = performance.now() + TOTAL_MILLISECONDS;
    for (let round = 0; round < ROUNDS && performance.now() < deadline; round++) {
      await pause(1, undefined, { ref: false });
      if (this.state === "over") return;
      await rehearse();
    }
  }
}
