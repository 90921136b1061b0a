// The public API on Node, `ncl-fmt/eval`.
import "../hosts/node/use.js";

export * from "../../src-eval/api/exports.js";
