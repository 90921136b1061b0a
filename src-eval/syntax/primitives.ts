/** At index N, the operators that take N + 1 arguments. */
const NAMES_BY_ARITY = [
  `typeof cast blame seq deep_seq force trace to_string
   label/flip_polarity label/polarity label/go_dom label/go_codom label/go_array label/go_dict label/push_diag
   contract/custom
   array/map array/generate array/length
   record/map record/fields record/fields_with_opts record/values record/empty_with_tail record/freeze
   string/trim string/chars string/uppercase string/lowercase string/length string/is_match string/find
   string/find_all
   number/from_string number/arccos number/arcsin number/arctan number/cos number/sin number/tan
   enum/from_string enum/get_arg enum/make_variant enum/is_variant enum/get_tag`,
  `seal unseal hash serialize deserialize pow
   contract/apply contract/check contract/array_lazy_apply contract/record_lazy_apply
   label/go_field label/with_message label/with_notes label/append_note
   label/lookup_type_variable
   array/at enum/embed
   record/insert record/insert_with_opts record/remove record/remove_with_opts record/has_field
   record/has_field_with_opts record/field_is_defined record/field_is_defined_with_opts record/split_pair
   record/disjoint_merge
   string/split string/contains string/compare string/base64_encode string/base64_decode
   number/arctan2 number/log`,
  `string/replace string/replace_regex string/substr array/slice record/merge_contract record/unseal_tail
   label/insert_type_variable`,
  "record/seal_tail",
];

/** How many arguments the parser requires after each `%name%`. Some operators then return a function. */
export const PRIMITIVE_ARITY: ReadonlyMap<string, number> = new Map(
  NAMES_BY_ARITY.flatMap((names, index) => names.split(/\s+/).map((name): [string, number] => [name, index + 1])),
);
