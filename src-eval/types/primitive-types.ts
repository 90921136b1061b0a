// The types of the `%name%` operators. The manual has none, so these are what `nickel typecheck` reports.
import type { Type } from "./model.js";
import {
  BASE64,
  CAST,
  FORMAT,
  HASH,
  MATCH,
  ORDERING,
  readSignatures,
  type Signatures,
  TYPE_OF,
  VERDICT,
} from "./signatures.js";

const POLARITY = "[| 'Positive, 'Negative |]";
const ANY = "{ _ : a }";

/** A sealing key has a type that no program can write. `Key` stands for it. */
const SIGNATURES: Signatures = {
  typeof: TYPE_OF,
  cast: CAST,
  blame: "forall a. Dyn -> a",
  "seq deep_seq": "forall a b. a -> b -> b",
  "force enum/get_arg enum/get_tag record/empty_with_tail": "Dyn -> Dyn",
  trace: "forall a. String -> a -> a",
  to_string: "Dyn -> String",
  hash: HASH,
  serialize: `forall a. ${FORMAT} -> a -> String`,
  deserialize: `${FORMAT} -> String -> Dyn`,
  "seal unseal": "Key -> Dyn -> Dyn -> Dyn",

  "label/flip_polarity label/go_dom label/go_codom label/go_array label/go_dict label/push_diag": "Dyn -> Dyn",
  "label/go_field label/with_message label/append_note": "String -> Dyn -> Dyn",
  "label/with_notes": "Array String -> Dyn -> Dyn",
  "label/polarity": `Dyn -> ${POLARITY}`,
  "label/lookup_type_variable": `Key -> Dyn -> { polarity : ${POLARITY} }`,
  "label/insert_type_variable": `Key -> ${POLARITY} -> Dyn -> Dyn`,

  "contract/custom": `(Dyn -> Dyn -> ${VERDICT}) -> Dyn`,
  "contract/apply record/merge_contract": "Dyn -> Dyn -> Dyn -> Dyn",
  "contract/check": `Dyn -> Dyn -> Dyn -> ${VERDICT}`,
  "contract/array_lazy_apply": "forall a. Dyn -> Dyn -> Array a -> Array a",
  "contract/record_lazy_apply": `forall a. Dyn -> ${ANY} -> Dyn -> ${ANY}`,

  "array/map": "forall a b. Array a -> (a -> b) -> Array b",
  "array/generate": "forall a. Number -> (Number -> a) -> Array a",
  "array/length": "forall a. Array a -> Number",
  "array/at": "forall a. Array a -> Number -> a",
  "array/slice": "forall a. Number -> Number -> Array a -> Array a",

  "record/map": `forall a b. ${ANY} -> (String -> a -> b) -> { _ : b }`,
  "record/fields record/fields_with_opts": `forall a. ${ANY} -> Array String`,
  "record/values": `forall a. ${ANY} -> Array a`,
  "record/freeze": `forall a. ${ANY} -> ${ANY}`,
  "record/insert record/insert_with_opts": `forall a. String -> ${ANY} -> a -> ${ANY}`,
  "record/remove record/remove_with_opts": `forall a. String -> ${ANY} -> ${ANY}`,
  "record/has_field record/has_field_with_opts": `forall a. String -> ${ANY} -> Bool`,
  "record/field_is_defined record/field_is_defined_with_opts": `forall a. String -> ${ANY} -> Bool`,
  "record/split_pair":
    `forall a. ${ANY} -> ${ANY} -> ` +
    `{ left_only : ${ANY}, left_center : ${ANY}, right_center : ${ANY}, right_only : ${ANY} }`,
  "record/disjoint_merge": `forall a. ${ANY} -> ${ANY} -> ${ANY}`,
  "record/seal_tail": "Dyn -> Dyn -> { _ : Dyn } -> { _ : Dyn } -> Dyn",
  "record/unseal_tail": "Dyn -> Dyn -> { _ : Dyn } -> Dyn",

  "string/trim string/uppercase string/lowercase": "String -> String",
  "string/chars": "String -> Array String",
  "string/length number/from_string": "String -> Number",
  "string/is_match string/contains": "String -> String -> Bool",
  "string/find": `String -> String -> ${MATCH}`,
  "string/find_all": `String -> String -> Array ${MATCH}`,
  "string/split": "String -> String -> Array String",
  "string/compare": `String -> String -> ${ORDERING}`,
  "string/base64_encode": `${BASE64} -> String -> String`,
  "string/base64_decode": `${BASE64} -> String -> [| 'Ok String, 'Error { message : String } |]`,
  "string/replace string/replace_regex": "String -> String -> String -> String",
  "string/substr": "String -> Number -> Number -> String",

  "number/arccos number/arcsin number/arctan number/cos number/sin number/tan": "Number -> Number",
  "pow number/arctan2 number/log": "Number -> Number -> Number",

  "enum/from_string": "forall a. String -> [| ; a |]",
  "enum/make_variant": "String -> Dyn -> Dyn",
  "enum/is_variant": "Dyn -> Bool",
};

let types: Map<string, Type> | undefined;

/** Not for `enum/embed`, whose type depends on its tag. */
export function primitiveType(name: string): Type {
  return (types ??= readSignatures(SIGNATURES)).get(name)!;
}
