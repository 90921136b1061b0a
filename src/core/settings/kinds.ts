// The shape of an entry in the table of settings (format/settings.ts), and the TypeScript types that follow from one.

/** What a setting's value may be. config/schema.ts makes a check of each kind, and cli/arguments.ts reads it from a flag. */
export type Kind =
  | { type: "boolean" }
  | { type: "choice"; words: readonly string[] }
  /** A whole number from 1 to `most`, or one of `words`. `ifHigher` is the advice for a number above `most`. */
  | { type: "number"; most?: number; words?: readonly string[]; ifHigher?: string }
  /** The path of an existing file, or one of `names`. `what` is its name in messages. */
  | { type: "file"; what: string; names?: readonly string[] }
  | { type: "folder" }
  | { type: "name" };

export interface Flag {
  /** Without the dashes. A boolean setting also gets `--no-NAME`. */
  name: string;
  short?: string;
  /** What --help calls the value. */
  value?: string;
  /** Shown by shell completion. */
  description: string;
  /** The same for `--no-NAME`. */
  negated?: string;
  /** Starts a row of --help with these words. Without them, the flag is listed after the one before it. */
  help?: string;
  /** What an error says that the flag takes, where that is not clear from the kind. */
  takes?: string;
}

export interface Setting {
  kind: Kind;
  /**
   * Makes the value a list of that kind. The flags' items go `last` or `first`, and `joined` goes last and drops items
   * that are there already. The list of an extended configuration is added to in the same way, except for `first`,
   * where it is replaced.
   */
  list?: "last" | "first" | "joined";
  /** Absent for a setting that can be unset. The word "off" unsets a number. */
  default?: unknown;
  /** Shown by editors, through the JSON Schema. */
  description: string;
  flag?: Flag;
  /** It is about the nodes of one grammar, so another language does not inherit it. */
  perGrammar?: boolean;
  /** Only an entry of `languages`, or the API, can give it. */
  languageOnly?: boolean;
}

type Words<Given> = Given extends { words: readonly (infer Word)[] } ? Word : never;

type Item<Given> = Given extends { type: "boolean" }
  ? boolean
  : Given extends { type: "choice" }
    ? Words<Given>
    : Given extends { type: "number" }
      ? number | Words<Given>
      : string;

/** The type of a setting as a user gives it. */
export type Written<Entry extends Setting> = Entry extends { list: string }
  ? readonly Item<Entry["kind"]>[]
  : Item<Entry["kind"]>;

/** The values of a whole table once defaults are filled in. Those without a default may be absent. */
export type Resolved<Table extends Record<string, Setting>> = {
  -readonly [Key in keyof Table as Table[Key] extends { default: unknown } ? Key : never]: Written<Table[Key]>;
} & {
  -readonly [Key in keyof Table as Table[Key] extends { default: unknown } ? never : Key]?: Exclude<
    Written<Table[Key]>,
    "off"
  >;
};
