// Everything that the command and the API can ask of a program. A task takes and gives plain data, so that it can be
// started again on the thread with the deep stack.
import { positionAt } from "../../src-common/excerpt.js";
import { host, withFiles } from "../../src-common/host.js";
import { memoryFiles } from "../../src-common/memory-files.js";
import { printableLines } from "../../src-common/printable.js";
import type { Problem } from "./results.js";
import { createEvaluator, createPackages, type Evaluator } from "./evaluator.js";
import { writeNickel } from "../formats/nickel-writer.js";
import { exportAs, type ExportFormat } from "../formats/write.js";
import { BudgetError, EvalError, formatError, type Lazy, runWithDeepStack } from "../runtime/index.js";
import { collectErrors } from "./check.js";
import { diagnosticOf } from "./diagnostics.js";
import { documentFields, writeDocumentation } from "./documentation.js";
import { loadRoot, packageOptionsOf, type ProgramSpec, valueAt } from "./load.js";
import { listTargets } from "./overrides.js";
import { toPortable } from "./portable.js";
import { queryField, type QueryFormat, writeFieldInfo } from "./query.js";
import { select, type Selection } from "./select.js";
import { checkTypesOnly, typeCheck } from "./typecheck.js";

interface Context {
  evaluator: Evaluator;
  spec: ProgramSpec;
  /** The whole program. */
  root(decimals?: boolean): Lazy;
  /** The chosen field. */
  value(decimals?: boolean): Lazy;
  report(error: EvalError): void;
}

const TASKS = {
  export: ({ value }: Context, format: ExportFormat) => exportAs(format, value()),
  print: ({ value }: Context) => writeNickel(value(true)),
  evaluate: ({ value }: Context, forExport: boolean) => toPortable(value(), forExport),
  check: ({ value, report }: Context) => collectErrors(value(), report),
  typecheck: ({ spec, report }: Context, strict: boolean) => checkTypesOnly(spec, { strict, report }),
  listTargets: ({ root }: Context) => listTargets(root()),
  query: ({ root, spec }: Context) => queryField(root(), spec.field),
  queryText: ({ root, spec }: Context, format: QueryFormat) => writeFieldInfo(queryField(root(), spec.field), format),
  document: ({ value }: Context) => documentFields(value()),
  documentText: ({ value }: Context, format: "markdown" | "json") =>
    writeDocumentation(documentFields(value()), format),
  resolvePackages: ({ spec }: Context, afresh: boolean) => createPackages(spec.packages).resolveAll(afresh),
  select: ({ evaluator, spec, root }: Context, selection: Selection) =>
    select(evaluator, spec.inputs.length > 0 ? root(true) : undefined, selection),
};

type Tasks = typeof TASKS;
type ArgumentsOf<Name extends keyof Tasks> = Tasks[Name] extends (context: Context, ...rest: infer Rest) => unknown
  ? Rest
  : never;

/** There is an output unless there are problems. */
export interface Outcome<Output> {
  output?: Output;
  problems: Problem[];
}

interface Job {
  spec: ProgramSpec;
  name: keyof Tasks;
  argument: unknown;
}

function writeTrace(message: string): void {
  host().log(`std.trace: ${printableLines(message)}`);
}

function toProblem(error: EvalError, { reportsJson }: ProgramSpec): Problem {
  const site = error.marks.at(0)?.site;
  return {
    message: printableLines(error.detail ? `${error.message}: ${error.detail}` : error.message),
    report: reportsJson ? diagnosticOf(error) : formatError(error),
    path: error.path,
    ...(site && { location: { file: site.source.name, ...positionAt(site.source.text, site.start) } }),
    outOfBudget: error instanceof BudgetError,
  };
}

export function run(job: Job): Outcome<unknown> {
  const { files } = job.spec;
  return files ? withFiles(memoryFiles(files), () => perform(job)) : perform(job);
}

function perform({ spec, name, argument }: Job): Outcome<unknown> {
  const { importPaths, budget } = spec;
  const onTypeError = (error: EvalError): void => {
    if (name !== "check") throw error;
    context.report(error);
  };
  const evaluator = createEvaluator({
    importPaths,
    packages: packageOptionsOf(spec),
    budget,
    trace: spec.traces ? writeTrace : undefined,
    typeCheck: spec.typecheck ? typeCheck(onTypeError) : undefined,
  });
  const problems: Problem[] = [];
  let pathToValue: string[] = [];
  const context: Context = {
    evaluator,
    spec,
    root: (decimals) => loadRoot(evaluator, spec, decimals),
    value(decimals) {
      const value = valueAt(context.root(decimals), spec.field);
      pathToValue = spec.field;
      return value;
    },
    report: (error) => problems.push(toProblem(Object.assign(error, { path: [...pathToValue, ...error.path] }), spec)),
  };
  try {
    return { output: evaluator.run(() => TASKS[name](context, argument as never)), problems };
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    context.report(error);
    return { problems };
  }
}

export function runTask<Name extends keyof Tasks>(
  spec: ProgramSpec,
  name: Name,
  ...[argument]: ArgumentsOf<Name>
): Outcome<ReturnType<Tasks[Name]>> {
  const job = { spec: { ...spec, budget: { ...spec.budget, startedAt: Date.now() } }, name, argument };
  return runWithDeepStack("programTask", run, job) as Outcome<ReturnType<Tasks[Name]>>;
}
