// The language itself. The standard library and the data formats are built on this, and handed to an `Evaluator`.
export { NickelArray } from "./arrays.js";
export { attempt, type Budget, MAX_CALL_DEPTH, MAX_TAIL_CALLS, reserve, tick } from "./budget.js";
export { call, call2, callWith, deferCall, deferCall2, describeFunction, type FunctionDescription } from "./calls.js";
export {
  applyContract,
  checkContract,
  customContract,
  deferContract,
  makeSchema,
  type SchemaField,
} from "./contracts.js";
export { type DeepOptions, forceDeep } from "./deep.js";
export { runWithDeepStack, serveJob, StackExhausted } from "./deep-stack.js";
export { requireEqual } from "./equal-contract.js";
export { equals } from "./equality.js";
export { BudgetError, callerError, EvalError, type Mark, type Site, type Source } from "./errors.js";
export { type DataFormat, Evaluator, type EvaluatorOptions, type Format, type TextOptions } from "./evaluator.js";
export { type Annotation, Field, type FieldMetadata, type Priority } from "./fields.js";
export * from "./inspect.js";
export { blame, Label } from "./labels.js";
export { merge } from "./merge.js";
export * from "./numbers.js";
export { preview } from "./preview.js";
export { freezeRecord, insertField, makeRecord, mapRecord, NickelRecord, recordMaker, removeField } from "./records.js";
export { reject } from "./rejections.js";
export { formatError, formatPath, type Position, positionOf } from "./report.js";
export { compareStrings } from "./shapes.js";
export { defer, force, type Lazy, peek, placed, siteOf, Thunk } from "./thunk.js";
export { trace } from "./trace.js";
export { arrayOf, BOOL, dictionaryOf, DYN, enumOf, functionOf, NUMBER, STRING } from "./type-contracts.js";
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
