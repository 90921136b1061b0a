import { FormatError } from "../../../src/core/errors/index.js";
import type { Formatted, JobInput, Problem } from "../jobs.js";
import { QUERY_PATH, rulesOf, withDefaults, withSetup } from "./project.js";

const TITLES: Record<string, string> = {
  ParseError: "Syntax error",
  MeaningError: "Refused",
  QueryError: "Query error",
  ConfigError: "Bad settings",
  LimitError: "Past a limit",
};

function problemOf({ name, message, file, position }: FormatError): Problem {
  const title = TITLES[name] ?? "Error";
  if (file === QUERY_PATH) return { title, message, editor: "query", position };
  if (file === undefined && position !== undefined) return { title, message, editor: "input", position };
  return { title, message, editor: "output" };
}

export async function format({ setup, withStandard }: JobInput<"format">): Promise<Formatted> {
  const formatted: Formatted = {};
  try {
    formatted.rules = await rulesOf(setup);
    formatted.output = await withSetup(setup, (formatter) => formatter.format(setup.input).text);
    if (withStandard) formatted.standard = await withDefaults((formatter) => formatter.format(setup.input).text);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    formatted.problem = problemOf(error);
  }
  return formatted;
}

/** For extras: the page has already been told what is wrong, by `format`. */
export function unlessInvalid(error: unknown): undefined {
  if (!(error instanceof FormatError)) throw error;
}
