// The settings that --init searches, and the steps from one choice of them to the next.
import { DEFAULT_SETTINGS, type Settings } from "../../core/format/settings.js";

export type Choice = Pick<Settings, "style" | "indent" | "lineWidth" | "reflow" | "enable" | "disable">;

/** One step of the search. It can be taken from any choice, so steps that were tried apart can be combined. */
export type Move = (choice: Choice) => Choice;

const KEYS = ["style", "indent", "lineWidth", "reflow", "enable", "disable"] as const;

export const DEFAULT_CHOICE: Choice = { ...DEFAULT_SETTINGS };

export function set(values: Partial<Choice>): Move {
  return (choice) => ({ ...choice, ...values });
}

export function add(list: "enable" | "disable", rule: string): Move {
  return (choice) => ({ ...choice, [list]: [...new Set([...choice[list], rule])].sort() });
}

export function remove(list: "enable" | "disable", rule: string): Move {
  return (choice) => ({ ...choice, [list]: choice[list].filter((name) => name !== rule) });
}

export function both(first: Move, second: Move): Move {
  return (choice) => second(first(choice));
}

/** What differs from the defaults, as the keys of a configuration. */
export function keysOf(choice: Choice): Partial<Choice> {
  const differing = KEYS.filter((key) => String(choice[key]) !== String(DEFAULT_CHOICE[key]));
  return Object.fromEntries(differing.map((key) => [key, choice[key]]));
}

/** The same for equal choices. */
export function identityOf(choice: Choice): string {
  return JSON.stringify(keysOf(choice));
}

/** Each rule in a list is one. */
export function settingCount(choice: Choice): number {
  return Object.values(keysOf(choice)).flat().length;
}

/** For each setting, the move that takes it back. */
export function removals(choice: Choice): Move[] {
  return (Object.keys(keysOf(choice)) as (keyof Choice)[]).flatMap((key) =>
    key === "enable" || key === "disable"
      ? choice[key].map((rule) => remove(key, rule))
      : [set({ [key]: DEFAULT_CHOICE[key] })],
  );
}

/** Such as "style: compact, enable: [align-fields]". */
export function describeChoice(choice: Choice): string {
  const parts = Object.entries(keysOf(choice)).map(
    ([key, value]) => `${key}: ${Array.isArray(value) ? `[${value.join(", ")}]` : value}`,
  );
  return parts.join(", ") || "the defaults";
}
