// What `ncl-fmt/eval` and `ncl-fmt/browser` both export. All of it must keep working in later releases.
export { type FieldPath, NickelError, Program, type ProgramOptions, type TextOptions } from "./program.js";
export type { FieldDocumentation, FieldInfo } from "../program/results.js";
export { NickelEnum, NickelOpaque, NickelRational, type NickelValue } from "./values.js";
