// What is loaded late: parts that are large, and that most runs do without. The core gets one by its name here, with
// `host().load(name)`. On Node, the build makes each line a script of its own; a browser's bundle holds them all.
export * as editorconfig from "./editorconfig.js";
export * as jsonc from "jsonc-parser";
export * as markdown from "commonmark";
export { default as picomatch } from "picomatch/posix.js";
export * as re2js from "re2js";
export { default as semverCompare } from "semver/functions/compare.js";
export * as toml from "smol-toml";
export { default as stringWidth } from "string-width";
export * as yaml from "yaml";

// For the few expressions in a query that only Rust's syntax can say.
export * as rustRegex from "../../src-eval/stdlib/text/regex.js";

// Jobs: each has a `run` that takes and gives plain data, so that it can start again on a deeper stack.
export * as programTask from "../../src-eval/program/tasks.js";
export * as nickelConfig from "../core/config/evaluate.js";
export * as valueCheck from "../core/verify/value/job.js";

type Listed = typeof import("./late.js");

declare module "../../src-common/host.js" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface LateModules extends Listed {}
}
