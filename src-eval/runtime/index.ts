// The language itself. The standard library and the data formats are built on this, and handed to an `Evaluator`.
export { NickelArray } from "./values/arrays.js";
export { attempt, type Budget, reserve, tick } from "./budget.js";
export { call, call2, deferCall, deferCall2, describeFunction } from "./calls.js";
export { applyContract, checkContract, customContract, deferContract, makeSchema } from "./contracts/contracts.js";
export { forceDeep } from "./values/deep.js";
export { runWithDeepStack } from "./deep-stack.js";
export { requireEqual } from "./contracts/equal-contract.js";
export { equals } from "./values/equality.js";
export {
  BudgetError,
  callerError,
  EvalError,
  MissingDefinitionError,
  type Site,
  type Source,
  UnboundNameError,
} from "./errors.js";
export { type Annotation, Field, type FieldMetadata, type Priority } from "./records/fields.js";
export * from "./values/inspect.js";
export { Label } from "./contracts/labels.js";
export { merge } from "./records/merge.js";
export * from "./values/numbers.js";
export { preview } from "./values/preview.js";
export {
  freezeRecord,
  insertField,
  makeRecord,
  mapRecord,
  NickelRecord,
  recordMaker,
  removeField,
} from "./records/records.js";
export { reject } from "./contracts/rejections.js";
export { formatError, formatPath } from "./report.js";
export { compareStrings } from "./records/shapes.js";
export { defer, force, type Lazy, peek, placed, siteOf, Thunk } from "./values/thunk.js";
export { trace } from "./trace.js";
export { arrayOf, dictionaryOf, DYN, enumOf, functionOf, NUMBER, STRING } from "./contracts/type-contracts.js";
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
} from "./values/values.js";
