export type VerifyMode = "program" | "value" | "off";

/** Everything that decides how one file is formatted, fully resolved. Plain data, so it can key a cache or cross to a worker. */
export interface Settings {
  /** "standard", "compact", or the absolute path of a whole query. */
  style: string;
  /** Absolute paths of queries layered on the style, in order. */
  queries: readonly string[];
  /** Names of ready-made rules to turn on. */
  enable: readonly string[];
  /** Names of rules to turn off. */
  disable: readonly string[];
  /** In terminal columns; absent for no limit. */
  lineWidth?: number;
  /** Whether the width alone decides where lines break, whatever the author chose. */
  reflow: boolean;
  indent: number | "tab";
  verify: VerifyMode;
  /** How long the value check may evaluate one file, in milliseconds. */
  verifyBudget: number;
  /** Absolute paths of the folders in which the value check looks for imports. */
  importPaths: readonly string[];
  /** The absolute path of another language's tree-sitter grammar; absent for Nickel. */
  grammar?: string;
}

export const DEFAULT_SETTINGS: Settings = {
  style: "standard",
  queries: [],
  enable: [],
  disable: [],
  reflow: false,
  indent: 2,
  verify: "program",
  verifyBudget: 2000,
  importPaths: [],
};
