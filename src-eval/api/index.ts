// The public API on Node, `ncl-fmt/eval`.
import "../../src-hosts/node/use.js";

export * from "./exports.js";
