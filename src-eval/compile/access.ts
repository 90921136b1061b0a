// Compiles field accesses.
import type { FieldAccess } from "../syntax/ast.js";
import { located, type Site } from "../runtime/errors.js";
import { forceRecord } from "../runtime/values/inspect.js";
import { NickelRecord } from "../runtime/records/records.js";
import type { Shape } from "../runtime/records/shapes.js";
import { force, forceFor } from "../runtime/values/thunk.js";
import type { Run, Value } from "../runtime/values/values.js";
import type { Compiler } from "./context.js";

export function accessField(value: Value, name: string, recordSite: Site | undefined, site: Site | undefined): Value {
  try {
    const record = forceRecord(value, recordSite);
    if (!record.has(name)) throw record.missingField(name, site);
    const index = record.shape.indexOf(name);
    if (record.hasValueAt(index)) return force(record.valueAt(index));
    const error = record.missingDefinition(index);
    error.mark(site, "accessed here");
    throw error;
  } catch (error) {
    throw located(error, site);
  }
}

export function compileFieldAccess(compiler: Compiler, node: FieldAccess): Run {
  const runRecord = compiler.run(node.record);
  const recordSite = compiler.site(node.record);
  const site = compiler.site(node);
  if (node.field.kind !== "Name") {
    const runName = compiler.run(node.field);
    return (frame) => {
      const name = runName(frame) as string;
      return accessField(runRecord(frame), name, recordSite, site);
    };
  }
  const { name } = node.field;
  let knownShape: Shape | undefined;
  let index = -1;
  return (frame, thunk) => {
    const record = runRecord(frame);
    if (record instanceof NickelRecord) {
      if (record.shape !== knownShape) {
        knownShape = record.shape;
        index = knownShape.indexOf(name);
      }
      if (index >= 0 && record.hasValueAt(index)) return forceFor(thunk, record.valueAt(index));
    }
    return accessField(record, name, recordSite, site);
  };
}
