import { type Finding, RuleUse, testQuery } from "../../../src/core/rule-tests/index.js";
import type { JobInput, Problem } from "../jobs.js";
import { unlessInvalid } from "./format.js";
import { LONGEST_INSPECTED_TEXT } from "./inspect.js";
import { QUERY_PATH, withSetup } from "./project.js";

export async function testRules({ setup }: JobInput<"testRules">): Promise<Problem[]> {
  const { input, query } = setup;
  const settings = await withSetup(setup, (_, resolved) => resolved).catch(unlessInvalid);
  if (!settings?.queries.includes(QUERY_PATH)) return [];
  const use = new RuleUse();
  if (input.trim() !== "" && input.length <= LONGEST_INSPECTED_TEXT) {
    await withSetup(setup, (formatter) => use.add(formatter, input)).catch(unlessInvalid);
  }
  const report = await testQuery({ file: QUERY_PATH, text: query }, settings, { use }).catch(unlessInvalid);
  return report?.findings.map(problemOf) ?? [];
}

function problemOf({ severity, message, mend, output, position }: Finding): Problem {
  return {
    title: severity === "warning" ? "Warning" : "Failed example",
    message: `${message}. ${mend}${output === undefined ? "" : `\n\`${output.trimEnd()}\``}`,
    editor: "query",
    position,
    isWarning: true,
  };
}
