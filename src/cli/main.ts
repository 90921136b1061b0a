import { host, type LateModules } from "../../src-common/host.js";
import { stderr, stdout } from "../command/streams.js";
import { packageVersion } from "../command/version.js";
import { ConfigResolver } from "../core/config/index.js";
import { causeOf } from "../files/system-errors.js";
import { type Invocation, readArguments, UsageError } from "./arguments.js";
import { EXIT } from "./exit-codes.js";
import { formatFiles } from "./format-files.js";
import { formatStdin } from "./format-stdin.js";
import { help } from "./help.js";
import { readsStdin } from "./inputs.js";
import "./use-host.js";
import { printable } from "./printable.js";
import { describeProblem, problemOf } from "./problems.js";
import { annotateProblem } from "./report/annotations.js";
import { inputIsTerminal } from "./standard-input.js";

/** Resolves to the exit code, or to nothing if the process must live on. */
type Action = (invocation: Invocation) => Promise<number | undefined> | number | undefined;

const inspect: Action = async (invocation) =>
  (await import("./inspect.js")).inspect(invocation, new ConfigResolver(invocation));

const ACTIONS: Record<Invocation["action"], Action> = {
  format(invocation) {
    if (invocation.paths.length === 0 && inputIsTerminal()) {
      stderr.write(help());
      return EXIT.error;
    }
    return (readsStdin(invocation) ? formatStdin : formatFiles)(invocation, new ConfigResolver(invocation));
  },
  "print-tree": inspect,
  explain: inspect,
  "list-rules": inspect,
  "test-rules": async (invocation) =>
    (await import("./test-rules.js")).testRules(invocation, new ConfigResolver(invocation)),
  "suggest-rule": async (invocation) =>
    (await import("./suggest-rule.js")).printSuggestion(invocation, new ConfigResolver(invocation)),
  "print-config": inspect,
  init: async (invocation) => (await import("./init/index.js")).init(invocation),
  async playground({ paths, port }) {
    if (paths.length > 0) throw new UsageError("--playground takes no paths");
    const address = await (await import("./playground-server.js")).servePlayground(port);
    print(`The playground is at ${address}\nPress Ctrl+C to stop it.\n`);
    return undefined;
  },
  lsp({ paths, config, flags }) {
    if (paths.length > 0) throw new UsageError("--lsp takes no paths");
    host().load("languageServer")!.startLanguageServer({ config, flags });
    return undefined;
  },
  completions: ({ shell }) => print(completions().completionScript(shell!)),
  help: () => print(help()),
  version: () => print(`ncl-fmt ${packageVersion()}\n`),
};

const completions = (): NonNullable<LateModules["completions"]> => host().load("completions")!;

function print(text: string): number {
  stdout.write(text);
  return EXIT.success;
}

async function run(args: readonly string[]): Promise<number | undefined> {
  if (args[0] === "--get-yargs-completions") return print(await completions().completionsFor(args.slice(1)));
  const invocation = readArguments(args);
  stdout.colour = stderr.colour = invocation.colour;
  return ACTIONS[invocation.action](invocation);
}

/** Looks at the words themselves, since the failure may be that they cannot be read. */
function wantsAnnotations(args: readonly string[]): boolean {
  const formats = args.map((word, index) => (word === "--output-format" ? `${word}=${args[index + 1]}` : word));
  return formats.findLast((word) => word.startsWith("--output-format=")) === "--output-format=github";
}

function fail(error: unknown, args: readonly string[]): void {
  const isUsage = error instanceof UsageError;
  const problem = isUsage ? { kind: "UsageError", message: error.message } : problemOf(error);
  if (wantsAnnotations(args)) stdout.write(annotateProblem(problem));
  else
    stderr.write(isUsage ? `ncl-fmt: ${printable(error.message)}\nSee "ncl-fmt --help".\n` : describeProblem(problem));
  process.exit(EXIT.error);
}

function finish(exitCode: number | undefined): void {
  if (exitCode === undefined) return;
  if (stdout.error) stderr.write(`ncl-fmt: cannot write to standard output: ${causeOf(stdout.error)}\n`);
  process.exitCode = stdout.error ? EXIT.error : exitCode;
}

export function main(args: readonly string[]): Promise<void> {
  process.on("uncaughtException", (error) => fail(error, args));
  return run(args).then(finish, (error) => fail(error, args));
}

/** What a worker thread runs. It is in this bundle to share its saved bytecode. */
export async function work(): Promise<void> {
  await (await import("./threads/worker.js")).formatSharedTasks();
}
