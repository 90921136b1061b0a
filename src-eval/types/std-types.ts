// The type of `std`. A name that Nickel gives no type is `Dyn`, and so is all of `std.package`.
import { CLOSED, deferred, row, type Type } from "./model.js";
import {
  BASE64,
  CAST,
  FORMAT,
  HASH,
  MATCH,
  ORDERING,
  readSignatures,
  REFUSAL,
  type Signatures,
  TYPE_OF,
  VERDICT,
} from "./signatures.js";

function module(signatures: Signatures, inner: Record<string, Type> = {}): Type {
  return deferred(() => row("Record", new Map([...readSignatures(signatures), ...Object.entries(inner)]), CLOSED));
}

const array = module({
  NonEmpty: "Dyn",
  "all any": "forall a. (a -> Bool) -> Array a -> Bool",
  "append prepend intersperse": "forall a. a -> Array a -> Array a",
  at: "forall a. Number -> Array a -> a",
  at_or: "forall a. Number -> a -> Array a -> a",
  chunk: "forall a. (a -> Dyn) -> Array a -> Array (Array a)",
  compare: `forall a. (a -> a -> ${ORDERING}) -> Array a -> Array a -> ${ORDERING}`,
  concat: "forall a. Array a -> Array a -> Array a",
  dedup: "Array Dyn -> Array Dyn",
  "dedup_sorted sort sort_dedup": `forall a. (a -> a -> ${ORDERING}) -> Array a -> Array a`,
  "drop_first drop_last reverse": "forall a. Array a -> Array a",
  elem: "Dyn -> Array Dyn -> Bool",
  filter: "forall a. (a -> Bool) -> Array a -> Array a",
  filter_map: "forall a b. (a -> [| 'Some b, 'None |]) -> Array a -> Array b",
  "first last": "forall a. Array a -> a",
  flat_map: "forall a b. (a -> Array b) -> Array a -> Array b",
  flatten: "forall a. Array (Array a) -> Array a",
  fold_left: "forall a b. (a -> b -> a) -> a -> Array b -> a",
  fold_right: "forall a b. (a -> b -> b) -> b -> Array a -> b",
  generate: "forall a. (Number -> a) -> Number -> Array a",
  group: "forall a. (a -> String) -> Array a -> { _ : Array a }",
  length: "forall a. Array a -> Number",
  map: "forall a b. (a -> b) -> Array a -> Array b",
  map_with_index: "forall a b. (Number -> a -> b) -> Array a -> Array b",
  partition: "forall a. (a -> Bool) -> Array a -> { right : Array a, wrong : Array a }",
  range: "Number -> Number -> Array Number",
  range_step: "Number -> Number -> Number -> Array Number",
  "reduce_left reduce_right": "forall a. (a -> a -> a) -> Array a -> a",
  replicate: "forall a. Number -> a -> Array a",
  slice: "forall a. Number -> Number -> Array a -> Array a",
  split_at: "forall a. Number -> Array a -> { left : Array a, right : Array a }",
  try_fold_left: "forall a b c. (a -> c -> [| 'Ok a, 'Error b |]) -> a -> Array c -> [| 'Ok a, 'Error b |]",
  zip_with: "forall a b c. (a -> b -> c) -> Array a -> Array b -> Array c",
});

const contract = module(
  {
    "Equal apply blame blame_with_message": "Dyn",
    "Sequence all_of any_of": "Array Dyn -> Dyn",
    check: `Dyn -> Dyn -> Dyn -> ${VERDICT}`,
    custom: `(Dyn -> Dyn -> ${VERDICT}) -> Dyn`,
    from_predicate: "(Dyn -> Bool) -> Dyn",
    from_validator: `(Dyn -> [| 'Ok, ${REFUSAL} |]) -> Dyn`,
    not: "Dyn -> Dyn",
  },
  {
    label: module({ "append_note with_message with_notes": "Dyn" }),
    unstable: module({
      "ArraySliceFun DependentFun HasField RangeFun RangeStep": "Dyn",
      IndexedArrayFun: "[| 'Index, 'Split |] -> Dyn",
    }),
  },
);

const enums = module({
  "Enum Tag TagOrString": "Dyn",
  from_tag_and_arg: "{ tag | String, arg | optional } -> Enum",
  "is_enum_tag is_enum_variant": "Dyn -> Bool",
  map: "(Dyn -> Dyn) -> Enum -> Enum",
  to_tag_and_arg: "Enum -> { tag | String, arg | optional }",
});

const functions = module({
  compose: "forall a b c. (b -> c) -> (a -> b) -> a -> c",
  "const first": "forall a b. a -> b -> a",
  flip: "forall a b c. (a -> b -> c) -> b -> a -> c",
  id: "forall a. a -> a",
  pipe: "forall a. a -> Array (a -> a) -> a",
  second: "forall a b. a -> b -> b",
});

const number = module({
  "Integer Nat NonZero PosNat": "Dyn",
  "e pi": "Number",
  "abs arccos arcsin arctan ceil cos floor fract sin sqrt tan truncate": "Number -> Number",
  "arctan2 log max min pow": "Number -> Number -> Number",
  compare: `Number -> Number -> ${ORDERING}`,
  is_integer: "Number -> Bool",
});

const record = module({
  FieldsMatch: "String -> Dyn",
  apply_on: "forall a b. String -> (a -> a -> b) -> { _ : a } -> { _ : a } -> b",
  "fields fields_with_opts": "forall a. { _ : a } -> Array String",
  filter: "forall a. (String -> a -> Bool) -> { _ : a } -> { _ : a }",
  freeze: "forall a. { _ : a } -> { _ : a }",
  from_array: "forall a. Array { field : String, value : a } -> { _ : a }",
  get: "forall a. String -> { _ : a } -> a",
  get_or: "forall a. String -> a -> { _ : a } -> a",
  "has_field has_field_with_opts": "forall a. String -> { _ : a } -> Bool",
  "insert insert_with_opts update": "forall a. String -> a -> { _ : a } -> { _ : a }",
  is_empty: "forall a. { _ : a } -> Bool",
  length: "forall a. { _ : a } -> Number",
  map: "forall a b. (String -> a -> b) -> { _ : a } -> { _ : b }",
  map_values: "forall a b. (a -> b) -> { _ : a } -> { _ : b }",
  merge_all: "Array { _ : Dyn } -> { _ : Dyn }",
  "remove remove_with_opts": "forall a. String -> { _ : a } -> { _ : a }",
  to_array: "forall a. { _ : a } -> Array { field : String, value : a }",
  values: "forall a. { _ : a } -> Array a",
});

const string = module({
  "BoolLiteral Character NonEmpty NumberLiteral Stringable": "Dyn",
  Matches: "String -> Dyn",
  "base64_decode base64_encode": `${BASE64} -> String -> String`,
  characters: "String -> Array String",
  compare: `String -> String -> ${ORDERING}`,
  "contains is_match": "String -> String -> Bool",
  find: `String -> String -> ${MATCH}`,
  find_all: `String -> String -> Array ${MATCH}`,
  from: "Stringable -> String",
  from_bool: "Bool -> String",
  from_enum: "forall a. [| ; a |] -> String",
  from_number: "Number -> String",
  join: "String -> Array String -> String",
  "length to_number": "String -> Number",
  "lowercase trim uppercase": "String -> String",
  "replace replace_regex": "String -> String -> String -> String",
  split: "String -> String -> Array String",
  substring: "Number -> Number -> String -> String",
  to_bool: "String -> Bool",
  to_enum: "String -> std.enum.Tag",
});

const test = module({ Assert: "Dyn", assert_all: "Array Assert -> Bool" });

export const STD_TYPE: Type = module(
  {
    "FailWith package": "Dyn",
    cast: CAST,
    "deep_seq seq": "forall a. Dyn -> a -> a",
    deserialize: `${FORMAT} -> String -> Dyn`,
    fail_with: "String -> (forall a. a)",
    hash: HASH,
    "is_array is_bool is_enum is_function is_number is_record is_string": "Dyn -> Bool",
    serialize: `${FORMAT} -> Dyn -> String`,
    to_string: "std.string.Stringable -> String",
    trace: "forall a. String -> a -> a",
    typeof: TYPE_OF,
  },
  { array, contract, enum: enums, function: functions, number, record, string, test },
);
