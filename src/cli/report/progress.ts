import { stderr } from "../../command/streams.js";

const DELAY_MS = 1000;
const REFRESH_MS = 100;
const BAR_WIDTH = 30;
const CLEAR_LINE = "\r\x1b[K";

/** A bar on standard error, for a run at a terminal that has passed a second. */
export class Progress {
  readonly #total: number;
  readonly #timer: NodeJS.Timeout | undefined;
  #done = 0;
  #shown = false;

  constructor(total: number, wanted: boolean) {
    this.#total = total;
    if (wanted && stderr.isTerminal && process.env.TERM !== "dumb") {
      this.#timer = setInterval(() => this.#draw(), REFRESH_MS).unref();
    }
  }

  advance(): void {
    this.#done += 1;
  }

  /** Makes way for other output. The bar comes back by itself. */
  clear(): void {
    if (this.#shown) stderr.write(CLEAR_LINE);
    this.#shown = false;
  }

  stop(): void {
    clearInterval(this.#timer);
    this.clear();
  }

  #draw(): void {
    if (process.uptime() * 1000 < DELAY_MS) return;
    const bar = "#".repeat(Math.floor((BAR_WIDTH * this.#done) / this.#total)).padEnd(BAR_WIDTH, "-");
    stderr.write(CLEAR_LINE + `[${bar}] ${this.#done}/${this.#total} files`.slice(0, stderr.columns - 1));
    this.#shown = true;
  }
}
