import "../../src/hosts/node/use.js";
import { Loader } from "../../src-eval/load/loader.js";
import type { EvalError } from "../../src-eval/runtime/index.js";
import { attempt } from "../../src-eval/runtime/index.js";
import { parseProgram } from "../../src-eval/syntax/index.js";
import { checkProgram } from "../../src-eval/types/index.js";

/** The first fault that the checker finds. */
export function firstError(text: string, parse = parseProgram): EvalError | undefined {
  const loader = new Loader([], undefined, parse);
  const report = (error) => {
    throw error;
  };
  const root = loader.text({ name: "main.ncl", text }, "Nickel", undefined);
  return attempt(() => checkProgram([root], loader, { report })) ?? undefined;
}
