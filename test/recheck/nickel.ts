// What a *.recheck.ts file needs: the real `nickel`, and a loop that lists every case on which it disagrees.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import { test } from "node:test";
import { run, type RunOptions } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

const MOST_DIFFERENCES_SHOWN = 50;

const { NICKEL: given = "nickel" } = process.env;
export const NICKEL = /[\\/]/.test(given) ? resolve(given) : given;

/** Where Nickel finds no manifest and nothing to import. */
const emptyFolder = scratch().root;

/** Nickel has no budget of its own, and fills the machine's memory on input such as the YAML `&x [*x]`. */
const WITHIN_ONE_GIGABYTE = 'ulimit -c 0; ulimit -d 1000000; exec "$0" "$@"';

export function nickel(args: string[], options: RunOptions = {}) {
  const env = { GIT_ALLOW_PROTOCOL: "file", ...options.env };
  return run("sh", ["-c", WITHIN_ONE_GIGABYTE, NICKEL, ...args], {
    cwd: emptyFolder,
    timeout: 30_000,
    ...options,
    env,
  });
}

/** What a command prints for a program on standard input. It must succeed. */
export function nickelOutput(command: string, input: string) {
  const { status, stdout, stderr } = nickel([command], { input });
  assert.equal(status, 0, stderr);
  return stdout;
}

export function nickelParses(input: string) {
  const { status, stderr } = nickel(["pprint-ast"], { input });
  // Nickel cannot print every tree that it can parse.
  if (status === 0 || stderr.includes("pretty printer:")) return true;
  assert.match(stderr, /^error: /, "Nickel crashed, which is no verdict");
  return false;
}

/** The text with the parentheses that Nickel's tree needs. It tells `(f a) b` from `f a b`, and our trees do not. */
export const nickelGrouping = (input: string) =>
  nickelOutput("pprint-ast", input).replace(/\(([\w'. ]+)\)(?= \w)/g, "$1");

/** A test that runs `agrees` on every case, and fails with those on which it throws. */
export function recheck<Case>(title: string, cases: readonly Case[], agrees: (item: Case) => void) {
  test(`${title}: ${cases.length.toLocaleString("en")} cases`, () => {
    assert.ok(cases.length > 0, "there is nothing to recheck");
    const differences = cases.flatMap((item) => {
      try {
        agrees(item);
        return [];
      } catch (error) {
        return `${JSON.stringify(item)}\n${(error as Error).message.trimEnd()}`;
      }
    });
    const shown = differences.slice(0, MOST_DIFFERENCES_SHOWN);
    if (differences.length > 0) throw new Error([`${differences.length} differ`, ...shown].join("\n\n"));
  });
}
