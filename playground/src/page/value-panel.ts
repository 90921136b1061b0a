// The tab that evaluates the input. Nothing is evaluated while it is closed, and a link never opens it.
import type { ValueFormat } from "../jobs.js";
import { BudgetedWorker } from "./budgeted-worker.js";
import { byId, shortened } from "./dom.js";

/** The evaluator stops itself sooner, and says more. This is for a single step that never ends. */
const BUDGET_SECONDS = 5;
const LONGEST_SHOWN_VALUE = 100_000;

export class ValuePanel {
  /** Its own, so that an endless program does not hold up formatting. */
  private readonly worker = new BudgetedWorker(BUDGET_SECONDS);
  private readonly format = byId<HTMLSelectElement>("value-format");
  private isOpen = false;
  private input = "";

  constructor() {
    this.format.addEventListener("change", () => this.evaluate());
    byId("tree-tab").addEventListener("click", () => this.setOpen(false));
    byId("value-tab").addEventListener("click", () => this.setOpen(true));
    byId("tree-tab").parentElement?.addEventListener("keydown", ({ key }) => {
      if (key !== "ArrowLeft" && key !== "ArrowRight") return;
      this.setOpen(!this.isOpen);
      byId(this.isOpen ? "value-tab" : "tree-tab").focus();
    });
  }

  setInput(input: string): void {
    if (input === this.input) return;
    this.input = input;
    void this.evaluate();
  }

  setOpen(isOpen: boolean): void {
    this.isOpen = isOpen;
    this.format.hidden = !isOpen;
    for (const [name, isShown] of Object.entries({ tree: !isOpen, value: isOpen })) {
      Object.assign(byId(`${name}-tab`), { ariaSelected: `${isShown}`, tabIndex: isShown ? 0 : -1 });
      byId(`${name}-panel`).hidden = !isShown;
    }
    byId("value").replaceChildren();
    void this.evaluate();
  }

  private async evaluate(): Promise<void> {
    if (!this.isOpen) return this.worker.cancel("export");
    const box = byId("value");
    box.ariaBusy = "true";
    const { text, failed } = await this.worker
      .run("export", { input: this.input, format: this.format.value as ValueFormat })
      .catch((error: Error) => ({ text: `error: there is no value, because ${error.message}`, failed: true }));
    box.ariaBusy = "false";
    box.classList.toggle("failed", failed);
    box.textContent = shortened(text, LONGEST_SHOWN_VALUE);
  }
}
