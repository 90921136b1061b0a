import type { Rule, RuleGroup, Setup } from "../jobs.js";
import { byId, element, shortened, span, withCode } from "./dom.js";

type Switches = Pick<Setup, "enable" | "disable">;

const HEADINGS: Record<RuleGroup, string> = {
  query: "Yours",
  "ready-made": "Ready-made",
  lenient: "Lenient style",
  compact: "Compact style",
  standard: "Standard style",
  "opt-out": "Opt-out comments",
};

interface Entry extends Rule {
  row: HTMLElement;
  toggle: HTMLInputElement;
}

/** A ready-made rule is off unless it is in `enable`. Any other is on unless it is in `disable`. */
export class RuleList {
  rules: readonly Rule[] = [];
  private entries: Entry[] = [];
  private switches: Switches = { enable: [], disable: [] };
  private readonly box = byId("rules");
  private readonly filter = byId<HTMLInputElement>("rule-filter");

  constructor(private readonly onChange: (switches: Partial<Switches>) => void) {
    this.filter.addEventListener("input", () => this.applyFilter());
  }

  setRules(rules: readonly Rule[]): void {
    // Drawing the same list again would take the focus from the switch that was just used.
    if (JSON.stringify(rules) === JSON.stringify(this.rules)) return;
    this.rules = rules;
    this.entries = rules.map((rule, index) => this.entryFor(rule, index));
    const groups = Object.entries(HEADINGS).map(([group, heading]) => {
      const rows = this.entries.filter((entry) => entry.group === group).map((entry) => entry.row);
      return element("section", {}, element("h3", {}, heading), ...rows);
    });
    this.box.replaceChildren(...groups, element("p", { className: "hint" }, "No rule has these words."));
    this.setSwitches(this.switches);
    this.applyFilter();
  }

  setSwitches(switches: Switches): void {
    this.switches = switches;
    for (const { name, group, toggle } of this.entries) {
      toggle.checked = group === "ready-made" ? switches.enable.includes(name) : !switches.disable.includes(name);
    }
  }

  focus(name: string): void {
    this.filter.value = "";
    this.applyFilter();
    const entry = this.entries.find((entry) => entry.name === name);
    entry?.row.scrollIntoView({ block: "center" });
    entry?.toggle.focus();
  }

  private entryFor(rule: Rule, index: number): Entry {
    const toggle = element("input", { type: "checkbox", role: "switch", ariaLabel: rule.name });
    const comment = element("span", { id: `rule-${index}` }, ...withCode(shortened(rule.comment, 1000)));
    toggle.setAttribute("aria-describedby", comment.id);
    toggle.addEventListener("change", () => {
      const key = rule.group === "ready-made" ? "enable" : "disable";
      const others = this.switches[key].filter((name) => name !== rule.name);
      this.onChange({ [key]: toggle.checked === (key === "enable") ? [...others, rule.name] : others });
    });
    const row = element("label", { className: "rule" }, span("rule-name", rule.name), toggle, comment);
    return { ...rule, row, toggle };
  }

  private applyFilter(): void {
    const words = this.filter.value.toLowerCase().split(/\s+/);
    for (const { name, comment, row } of this.entries) {
      row.hidden = !words.every((word) => `${name} ${comment}`.toLowerCase().includes(word));
    }
  }
}
