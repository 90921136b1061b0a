// Evaluates a configuration written in Nickel. Questions and answers are plain data, since they may cross to a worker.
import { createEvaluator } from "../../../src-eval/program/evaluator.js";
import { dataLeaf, type PlainForm, toPlain } from "../../../src-eval/formats/data.js";
import * as runtime from "../../../src-eval/runtime/index.js";
import { placeAt, type ErrorPlace } from "../errors/index.js";
import type { KeyPath } from "./document.js";

export interface Question {
  text: string;
  file: string;
  /** Asks also where this value, or its key, is written. */
  find?: { path: KeyPath; part: "key" | "value" };
}

export interface Answer {
  value?: unknown;
  failure?: string;
  /** Of the failure, or of what was to be found. */
  place: ErrorPlace;
}

/** A configuration is read on every save, so one that loops must end soon. */
const BUDGET = { milliseconds: 2000, megabytes: 256 };
/** Deeper than any valid key, and shallow enough to hand over from a worker. */
const MAX_DEPTH = 8;

const AS_JSON: PlainForm<unknown> = {
  forExport: true,
  array: (items, path) => (path.length > MAX_DEPTH ? {} : items),
  record: (fields, path) => (path.length > MAX_DEPTH ? {} : Object.fromEntries(fields)),
  leaf(value, lazy, path) {
    const data = dataLeaf(value, lazy, path);
    return runtime.isNumber(data) ? runtime.toDouble(data) : data;
  },
};

function siteAt(root: runtime.Lazy, { path, part }: NonNullable<Question["find"]>): runtime.Site | undefined {
  let lazy = root;
  let site: runtime.Site | undefined;
  for (const step of path) {
    const parent = runtime.force(lazy);
    lazy = parent instanceof runtime.NickelRecord ? parent.get(`${step}`) : (parent as runtime.NickelArray).at(+step);
    site = runtime.siteOf(lazy) ?? site;
  }
  // The evaluator remembers where values are written. The key, as a rule, stands just before its value.
  const keyStart = part === "key" && site ? site.source.text.lastIndexOf(`${path.at(-1)}`, site.start) : -1;
  return site && keyStart !== -1 ? { ...site, start: keyStart } : site;
}

export function evaluate(question: Question): Answer {
  return runtime.runWithDeepStack("nickelConfig", run, { ...question, startedAt: Date.now() });
}

export function run({ text, file, find, startedAt }: Question & { startedAt: number }): Answer {
  const placeOf = (site: runtime.Site | undefined): ErrorPlace =>
    site === undefined ? placeAt(text, 0, file) : placeAt(site.source.text, site.start, site.source.name);
  const evaluator = createEvaluator({ budget: { ...BUDGET, startedAt } });
  try {
    return evaluator.run(() => {
      const root = evaluator.loadText(text, { name: file, path: file });
      const value = toPlain(runtime.forceDeep(root, { forExport: true }), AS_JSON);
      return { value, place: placeOf(find && siteAt(root, find)) };
    });
  } catch (error) {
    if (!(error instanceof runtime.EvalError)) throw error;
    const failure = error.detail === undefined ? error.message : `${error.message}: ${error.detail}`;
    return { failure, place: placeOf(error.marks.at(0)?.site) };
  }
}
