// Compiles strings with interpolations.
import type { Interpolation, InterpolatedString, SymbolicString } from "../syntax/ast.js";
import { NickelArray } from "../runtime/values/arrays.js";
import { located } from "../runtime/errors.js";
import { stringify, typeError } from "../runtime/values/inspect.js";
import { joinStrings } from "../runtime/operators.js";
import { recordMaker } from "../runtime/records/records.js";
import { type Frame, type Run, tag } from "../runtime/values/values.js";
import type { Compiler } from "./context.js";
import { fetch } from "./scope.js";

const symbolicString = recordMaker(["tag", "prefix", "fragments"]);

function compileInterpolation(compiler: Compiler, { expr, indent }: Interpolation): (frame: Frame) => string {
  const run = compiler.run(expr);
  const site = compiler.site(expr);
  const lineBreak = `\n${" ".repeat(indent)}`;
  return (frame) => {
    const value = run(frame);
    const text = stringify(value);
    if (text === undefined) throw located(typeError("Stringable", value, site), site);
    return indent === 0 ? text : text.replaceAll("\n", lineBreak);
  };
}

export function compileInterpolatedString(compiler: Compiler, node: InterpolatedString): Run {
  const chunks = node.chunks.map((chunk) =>
    typeof chunk === "string" ? chunk : compileInterpolation(compiler, chunk),
  );
  return (frame) => {
    let text = "";
    for (const chunk of chunks) text = joinStrings(text, typeof chunk === "string" ? chunk : chunk(frame));
    return text;
  };
}

export function compileSymbolicString(compiler: Compiler, node: SymbolicString): Run {
  const chunks = node.chunks.map((chunk) => (typeof chunk === "string" ? chunk : compiler.delay(chunk.expr)));
  const kind = tag("SymbolicString");
  const prefix = tag(node.prefix);
  return (frame) => {
    const fragments = chunks.map((chunk) => (typeof chunk === "string" ? chunk : fetch(chunk, frame)));
    return symbolicString(kind, prefix, new NickelArray(fragments));
  };
}
