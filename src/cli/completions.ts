import yargs, { type Argv } from "yargs";
import { OPTION_LIST } from "./options.js";

/** Answers the request that a completion script makes for each Tab. `words` are those typed so far. */
export async function completionsFor(words: readonly string[]): Promise<string> {
  const candidates = await describeCommand().getCompletion(words);
  // With no candidates, the shell offers file names.
  const wantsPath = !words.at(-1)?.startsWith("-") && candidates.some((candidate) => candidate.startsWith("-"));
  return wantsPath ? "" : candidates.map((candidate) => `${candidate}\n`).join("");
}

export function completionScript(shell: string): string {
  // yargs takes its dialect from $SHELL, which names the login shell and not the one that asks.
  process.env.SHELL = shell;
  delete process.env.ZSH_NAME;
  let script = "";
  describeCommand()
    .completion("script")
    .parseSync(["script"], {}, (_error, _argv, output) => void (script = output));
  return script
    .replace(/^#(?: .*)?\n/gm, "")
    .replace("ncl-fmt --get-yargs-completions", `env SHELL=${shell} $&`)
    .replace("complete -f -c", "complete -c");
}

function describeCommand(): Argv {
  const command = yargs()
    .scriptName("ncl-fmt")
    .help(false)
    .version(false)
    .exitProcess(false)
    .fail(() => undefined);
  for (const [name, { description, value, choices }] of OPTION_LIST) {
    if (description) command.option(name, { description, choices, type: value ? "string" : "boolean" });
  }
  return command.parserConfiguration({ "boolean-negation": false });
}
