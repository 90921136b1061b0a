// What is loaded late and only Node has, beside ../late.ts. In a browser, `host().load(name)` gives undefined for these.
export * as cosmiconfig from "cosmiconfig";
export { default as picocolors } from "picocolors";
export * as packageStore from "./packages/store.js";

type Listed = Partial<typeof import("./late.js")>;

declare module "../../../src-common/host.js" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface LateModules extends Listed {}
}
