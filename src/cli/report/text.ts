import { stderr, stdout } from "../../command/streams.js";
import { type Change, warningsOf } from "../format-task.js";
import { printable } from "../printable.js";
import { describeProblem, describeWarning } from "../problems.js";
import { encodingNotice, isReadOnly, type Printed, type Reporter, type ReportOptions } from "./reporter.js";

export async function textReporter(options: ReportOptions): Promise<Reporter> {
  const patches = options.diff ? await import("./patch.js") : undefined;

  function describeChange(path: string, change: Change): Printed {
    const unlessQuiet = (line: string): string => (options.quiet ? "" : `${printable(line)}\n`);
    const conversion = encodingNotice(change, options);
    const notice = conversion ? unlessQuiet(`${path} ${conversion}`) : "";
    if (!isReadOnly(options)) return { err: (options.fromStdin ? "" : unlessQuiet(`reformatted ${path}`)) + notice };
    const finding = options.check ? unlessQuiet(`would reformat ${path}`) : "";
    if (!patches) return { out: finding, err: notice };
    const isForReading = stdout.isTerminal || stdout.hasColour;
    if (!isForReading && !options.fromStdin && patches.leadsOutOfPatch(path)) {
      const note = `${printable(path)} is not in the patch, since it links out of the working tree. Its diff:\n`;
      return { err: finding + notice + note + patches.patchForTerminal(path, change, stderr.hasColour) };
    }
    const patch = isForReading
      ? patches.patchForTerminal(path, change, stdout.hasColour)
      : patches.patchBytes(path, change);
    return { out: patch, err: finding + notice };
  }

  return {
    describe(path, outcome) {
      if (outcome.status === "error") return { err: describeProblem(outcome.problem, path) };
      const { out, err = "" } = outcome.status === "changed" ? describeChange(path, outcome) : ({} as Printed);
      const warnings = options.quiet ? [] : warningsOf(outcome).map((warning) => describeWarning(warning, path));
      return { out, err: err + warnings.join("") };
    },
  };
}
