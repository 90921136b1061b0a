// Reads the lists of modules that are loaded on first use (see src/hosts/late.ts).
import { dirname, resolve } from "node:path";
import { build, type Plugin } from "esbuild";

const LISTS = ["src/hosts/late.ts", "src/hosts/node/late.ts", "src/cli/late.ts"];

export interface LateModule {
  name: string;
  /** A package's name, or the absolute path of a module of ours. */
  specifier: string;
  /** The list offers the module's default export, and not the whole module. */
  isDefault: boolean;
  isOurs: boolean;
}

/** Replaces each listed module by one whose default export is its specifier. */
const specifiersOnly: Plugin = {
  name: "specifiers only",
  setup(plugin) {
    plugin.onResolve({ filter: /./ }, ({ path, kind }) =>
      kind === "entry-point" ? undefined : { path, namespace: "stub" },
    );
    plugin.onLoad({ filter: /./, namespace: "stub" }, ({ path }) => ({
      contents: `export default ${JSON.stringify(path)}`,
    }));
  },
};

async function importList(list: string): Promise<LateModule[]> {
  const { outputFiles } = await build({
    entryPoints: [list],
    bundle: true,
    format: "esm",
    write: false,
    plugins: [specifiersOnly],
  });
  const url = `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`;
  const listed: Record<string, string | { default: string }> = await import(url);
  return Object.entries(listed).map(([name, entry]) => {
    const isDefault = typeof entry === "string";
    const from = isDefault ? entry : entry.default;
    const isOurs = from.startsWith(".");
    return { name, specifier: isOurs ? resolve(dirname(list), from) : from, isDefault, isOurs };
  });
}

export async function lateModules(): Promise<LateModule[]> {
  return (await Promise.all(LISTS.map(importList))).flat();
}
