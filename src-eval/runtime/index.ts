// The language itself. The standard library and the data formats are built on this, and handed to an `Evaluator`.
export { NickelArray } from "./arrays.js";
export { attempt, type Budget, reserve, tick } from "./budget.js";
export { call, call2, deferCall, deferCall2, describeFunction } from "./calls.js";
export { applyContract, checkContract, customContract, deferContract, makeSchema } from "./contracts.js";
export { forceDeep } from "./deep.js";
export { runWithDeepStack, serveJob } from "./deep-stack.js";
export { requireEqual } from "./equal-contract.js";
export { equals } from "./equality.js";
export { BudgetError, callerError, EvalError, type Site, type Source } from "./errors.js";
export { Evaluator, type EvaluatorOptions, type Format, type TextOptions } from "./evaluator.js";
export { type Annotation, Field, type FieldMetadata, type Priority } from "./fields.js";
export * from "./inspect.js";
export { Label } from "./labels.js";
export { merge } from "./merge.js";
export * from "./numbers.js";
export { preview } from "./preview.js";
export { freezeRecord, insertField, makeRecord, mapRecord, NickelRecord, recordMaker, removeField } from "./records.js";
export { reject } from "./rejections.js";
export { formatError, formatPath, type Position, positionOf, printable } from "./report.js";
export { compareStrings } from "./shapes.js";
export { defer, force, type Lazy, peek, placed, siteOf, Thunk } from "./thunk.js";
export { trace } from "./trace.js";
export { arrayOf, dictionaryOf, DYN, enumOf, functionOf, NUMBER, STRING } from "./type-contracts.js";
export {
  builtin,
  Contract,
  EnumTag,
  EnumVariant,
  isFunction,
  type NickelFunction,
  Rejection,
  Sealed,
  tag,
  type Value,
} from "./values.js";
