/**
 * JavaScript gives a stack overflow no type or code of its own, so here the wording has to decide. V8 and Safari throw
 * a RangeError, V8 a SyntaxError while it compiles a regular expression, and Firefox an InternalError.
 */
export function isStackOverflow(error: unknown): boolean {
  if (error instanceof RangeError) return error.message.includes("call stack");
  if (error instanceof SyntaxError) return error.message.endsWith("Stack overflow");
  return error instanceof Error && error.name === "InternalError" && error.message === "too much recursion";
}
