// The lint rule that keeps imports pointing one way, and Node out of the core. It compares resolved paths, so it
// holds at any depth and however an import is spelled.
import { isBuiltin } from "node:module";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Rule } from "eslint";
import type { MemberExpression, Node } from "estree";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** What runs on Node alone. All other source must run in a browser too. */
const ON_NODE = [
  "src/hosts/node/",
  "src/command/",
  "src/eval-cli/",
  "src/api/eval",
  "src/api/index",
  "src/cli/",
  "src/files/",
  "src/lsp/",
  "src/prettier/",
  "editors/vscode/src/desktop",
];

/** Beside those, what may choose a host. */
const IN_BROWSER = ["src/hosts/", "src/browser/", "playground/", "editors/vscode/"];

const NODE_GLOBALS = ["Buffer", "process", "require", "global", "setImmediate", "__dirname", "__filename"];

/** Files under `from` may import, of the project's own, `only` these, or `never` those. */
const DIRECTIONS: { from: string; only?: string[]; never?: string[]; why: string }[] = [
  { from: "src-common/", only: ["src-common/"], why: "Common code rests on nothing else." },
  { from: "src-eval/", never: ["src/"], why: "The evaluator stands alone." },
  { from: "src-eval/syntax/", only: ["src-eval/syntax/", "src-common/"], why: "Syntax is the first stage." },
  { from: "src-eval/load/", never: ["src-eval/compile/", "src-eval/program/"], why: "Loading comes before compiling." },
  {
    from: "src-eval/runtime/",
    only: ["src-eval/runtime/", "src-eval/syntax/", "src-common/"],
    why: "The runtime is handed all else.",
  },
  { from: "src-eval/program/", never: ["src-eval/api/"], why: "The API rests on the program, not the other way." },
  {
    from: "src/core/engine/",
    only: ["src/core/engine/", "src/core/errors/", "src-common/"],
    why: "The engine knows no language and no file system.",
  },
  { from: "src/core/format/", never: ["src/core/config/"], why: "Formatting takes settings that are resolved." },
  { from: "src/core/verify/", never: ["src/core/config/"], why: "The check takes settings that are resolved." },
  {
    from: "src/core/",
    only: ["src/core/", "src-eval/", "src-common/"],
    why: "The core imports no host and no front end.",
  },
  {
    from: "src/hosts/",
    only: ["src/hosts/", "src/core/", "src-eval/", "src-common/"],
    why: "A host serves the front ends, and imports none.",
  },
  { from: "src/eval-cli/", never: ["src/core/", "src/cli/"], why: "ncl-eval needs nothing of the formatter." },
];

const isUnder = (path: string, prefixes: readonly string[]): boolean =>
  prefixes.some((prefix) => path.startsWith(prefix));
const fromRoot = (path: string): string => relative(ROOT, path).replaceAll(sep, "/");

const NO_NODE = "No Node in the core: ask the host (src-common/host.ts).";

function faultOf(file: string, specifier: string): string | undefined {
  const isPortable = !isUnder(file, ON_NODE);
  if (!specifier.startsWith(".")) return isPortable && isBuiltin(specifier) ? NO_NODE : undefined;
  const target = fromRoot(resolve(ROOT, dirname(file), specifier));
  const broken = DIRECTIONS.find(
    ({ from, only, never = [] }) =>
      file.startsWith(from) && (isUnder(target, never) || (only && !isUnder(target, only))),
  );
  if (broken) return broken.why;
  if (isPortable && isUnder(target, ON_NODE)) return NO_NODE;
  const choosesHost = isPortable && !isUnder(file, IN_BROWSER) && isUnder(target, IN_BROWSER);
  return choosesHost ? "The core is handed its host, and imports none." : undefined;
}

export const layers: Rule.RuleModule = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const file = fromRoot(context.filename);
    const checkImport = (source: Node | null | undefined): void => {
      if (source?.type !== "Literal" || typeof source.value !== "string") return;
      const message = faultOf(file, source.value);
      if (message) context.report({ node: source, message });
    };
    const forbidNode = (node: Node): void => {
      if (!isUnder(file, ON_NODE)) context.report({ node, message: NO_NODE });
    };
    return {
      "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration": (node: {
        source?: Node | null;
      }) => checkImport(node.source),
      "TSImportType Literal": checkImport,
      'MetaProperty[meta.name="import"]': forbidNode,
      'MemberExpression[object.name="globalThis"]': (node: MemberExpression) => {
        if (node.property.type === "Identifier" && NODE_GLOBALS.includes(node.property.name)) forbidNode(node);
      },
      Program(program) {
        const { through, variables } = context.sourceCode.getScope(program);
        const references = [...through, ...variables.flatMap((variable) => variable.references)];
        for (const { identifier } of references)
          if (NODE_GLOBALS.includes(identifier.name)) forbidNode(identifier as Node);
      },
    };
  },
};
