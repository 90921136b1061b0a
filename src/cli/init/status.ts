import { stderr } from "../../command/streams.js";
import { printable } from "../printable.js";

const REFRESH_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Progress on standard error: a line for each step and, at a terminal, a last line that keeps changing. */
export class Status {
  #shownAt: number | undefined;

  constructor(private readonly quiet: boolean) {}

  say(line: string): void {
    this.clear();
    if (!this.quiet) stderr.write(`${printable(line)}\n`);
  }

  show(line: string): void {
    if (this.quiet || !stderr.isTerminal || process.env.TERM === "dumb") return;
    if (Date.now() - (this.#shownAt ?? 0) < REFRESH_MS) return;
    stderr.write(CLEAR_LINE + line.slice(0, stderr.columns - 1));
    this.#shownAt = Date.now();
  }

  clear(): void {
    if (this.#shownAt !== undefined) stderr.write(CLEAR_LINE);
    this.#shownAt = undefined;
  }
}
