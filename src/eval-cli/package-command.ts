import { runTask } from "../../src-eval/program/tasks.js";
import { UsageError } from "./arguments.js";
import { type Command, PACKAGE_FLAGS, readSpec } from "./command.js";

export const PACKAGE_COMMAND: Command = {
  summary: "Fetch packages: `fetch` obeys Nickel-pkg.lock, and `lock` writes it afresh",
  operands: "fetch|lock",
  flags: PACKAGE_FLAGS,
  examples: ["fetch --locked", "lock --manifest-path lib/Nickel-pkg.ncl"],
  async run(args) {
    const action = [...args.operands, ...args.rest].join(" ");
    if (action !== "fetch" && action !== "lock") {
      throw new UsageError(`expected \`package fetch\` or \`package lock\`${action && `, not \`package ${action}\``}`);
    }
    return runTask(await readSpec(args, []), "resolvePackages", action === "lock");
  },
};
