// The parts of the ncl-fmt command that are loaded on first use. They are listed as in ../hosts/late.ts.
export * as completions from "./completions.js";
export * as languageServer from "../lsp/server.js";
export * as suggest from "../core/suggest/index.js";

type Listed = Partial<typeof import("./late.js")>;

declare module "../../src-common/host.js" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface LateModules extends Listed {}
}
