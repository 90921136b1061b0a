// `std`: its modules, and the functions at its top level.
import { host } from "../../src-common/host.js";
import { toData } from "../formats/data.js";
import { DESERIALIZERS } from "../formats/read.js";
import { SERIALIZERS } from "../formats/write.js";
import {
  customContract,
  EnumVariant,
  EvalError,
  force,
  forceDeep,
  forceString,
  type Lazy,
  reject,
  seq,
  tag,
  trace,
  type TypeName,
  typeOf,
  type Value,
} from "../runtime/index.js";
import { arrayModule } from "./array.js";
import { contractModule } from "./contract.js";
import { defineModule, forceChoice, type Functions } from "./define.js";
import { enumModule } from "./enum.js";
import { functionModule } from "./function.js";
import { numberModule } from "./number.js";
import { packageModule } from "./package.js";
import { recordModule } from "./record.js";
import { stringModule, toText } from "./string.js";
import { testModule } from "./test.js";

const HASHES = { Md5: "md5", Sha1: "sha1", Sha256: "sha256", Sha512: "sha512" } as const;

function is(type: TypeName): (value: Lazy) => Value {
  return (value) => typeOf(force(value)) === type;
}

const functions: Functions = {
  FailWith: (message) => customContract(() => reject(forceString(message)), "std.FailWith", [message]),
  cast: (value) => new EnumVariant(typeOf(force(value)), value),
  deep_seq(first, second) {
    forceDeep(first);
    return force(second);
  },
  deserialize: (format, text) =>
    force(forceChoice(format, DESERIALIZERS)({ name: "<text given to std.deserialize>", text: forceString(text) })),
  fail_with(message) {
    throw new EvalError("contract broken by a value", { detail: forceString(message) });
  },
  hash: (algorithm, text) => host().hash(forceChoice(algorithm, HASHES), forceString(text)),
  is_array: is("Array"),
  is_bool: is("Bool"),
  is_enum: is("Enum"),
  is_function: is("Function"),
  is_number: is("Number"),
  is_record: is("Record"),
  is_string: is("String"),
  seq(first, second) {
    seq(first);
    return force(second);
  },
  serialize: (format, value) => forceChoice(format, SERIALIZERS)(toData(forceDeep(value))),
  to_string: toText,
  trace(message, value) {
    trace(forceString(message));
    return force(value);
  },
  typeof: (value) => tag(typeOf(force(value))),
};

export const std = defineModule("std", functions, {
  array: arrayModule,
  contract: contractModule,
  enum: enumModule,
  function: functionModule,
  number: numberModule,
  package: packageModule,
  record: recordModule,
  string: stringModule,
  test: testModule,
});
