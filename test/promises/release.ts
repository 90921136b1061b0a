// Asks a built copy of the project what it offers, so that a release and today's code are asked in the same way.
import { existsSync, readFileSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Api from "ncl-fmt";
import { fromIndex, path, world } from "../packages/world.js";
import { PROJECT_ROOT, run } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

export const FIXTURES = join(PROJECT_ROOT, "test-fixtures", "promises");
export const SAMPLE = readFileSync(join(FIXTURES, "sample.ncl"), "utf8");

const EVAL_COMMANDS = ["export", "eval", "check", "query", "doc", "select", "typecheck", "package"];

/** Names that no command lists are tried in a query instead. */
const PROBES: Record<string, (name: string) => string> = {
  captures: (name) => `(ident) @${name}`,
  predicates: (name) => `((ident) @leaf (#${name}))`,
};

export async function open(root: string) {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const load = (entry: string) => import(pathToFileURL(join(root, manifest.exports[entry].default)).href);
  const api: typeof Api = await load(".");
  const dir = scratch({ "sample.ncl": SAMPLE });
  const command = (name: string) => [process.execPath, join(root, manifest.bin[name])];
  const printed = (name: string, args: string[], pattern: RegExp) => {
    const [node, script] = command(name);
    return [...new Set(run(node, [script, ...args], { cwd: dir.root }).stdout.match(pattern))];
  };
  const errorOf = (options: object) => api.format("1", options).then(() => "", String);
  const configIn = (stored: string) => api.resolveConfig(join(FIXTURES, "stored", stored, "sample.ncl"));

  async function exportsOf(entry: string) {
    const members = (value: { prototype?: object }) =>
      [value, value.prototype ?? {}].flatMap(Object.getOwnPropertyNames);
    return Object.entries<object>(await load(entry)).flatMap(([name, value]) => [
      name,
      ...(/^[A-Z]/.test(name) ? members(value).filter((key) => !(key in Function)) : []).map((key) => `${name}.${key}`),
    ]);
  }

  return {
    command,

    /** Formats `text` as the file sample.ncl beside a stored configuration. */
    async format(text: string, stored: string) {
      return api.format(text, await configIn(stored));
    },

    /** What a stored configuration says about that file, with paths that are the same on every machine. */
    async settings(stored: string) {
      const portable = (_key: string, value: unknown) =>
        typeof value === "string" && isAbsolute(value) ? relative(FIXTURES, value).replaceAll(sep, "/") : value;
      return JSON.parse(JSON.stringify(await configIn(stored), portable));
    },

    /** By group. `candidates` are the captures and predicates to try. */
    async names(candidates: Record<string, string[]>) {
      const names: Record<string, string[]> = {
        flags: printed("ncl-fmt", ["--help"], /--[a-z-]+/g),
        keys: /The keys are (.*)\./.exec(await errorOf({ "?": 1 }))![1].split(", "),
        rules: printed("ncl-fmt", ["--no-config", "--list-rules", "--style", "compact"], /^[a-z][\w-]+/gm),
        "nodes and fields": printed(
          "ncl-fmt",
          ["--no-config", "--print-tree", "sample.ncl"],
          /(?<=^ *(\w+: )?\(?)[a-z]\w*/gm,
        ),
      };
      for (const name of EVAL_COMMANDS) names[`ncl-eval ${name}`] = printed("ncl-eval", [name, "--help"], /--[a-z-]+/g);
      for (const entry of [".", "./eval", "./prettier", "./browser"]) {
        if (entry in manifest.exports) names[`exports of ${entry}`] = await exportsOf(entry);
      }
      for (const [group, queryFor] of Object.entries(PROBES)) {
        names[group] = [];
        for (const name of candidates[group]) {
          dir.write("probe.scm", queryFor(name));
          const error = await errorOf({ style: dir.path("probe.scm") });
          if (!/unknown (capture|predicate)/.test(error)) names[group].push(name);
        }
      }
      return names;
    },

    hasPackages: existsSync(join(root, "docs", "packages.md")),
  };
}

/** The package `app`, with one dependency of each kind. Its git and index are local folders. */
export function packageWorld() {
  const w = world();
  w.addPackage("util");
  w.addPackage("github/shop/net", {}, '"first"');
  w.commit("github/shop/net");
  w.publish("shop/ports", "1.2.0");
  const net = `'Git { url = "https://github.com/shop/net" }`;
  w.addPackage("app", { util: path("../util"), net, ports: fromIndex("shop/ports", "1.0") });
  return w;
}
