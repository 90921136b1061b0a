import {
  customContract,
  deferCall,
  EnumTag,
  EnumVariant,
  force,
  forceEnum,
  forceRecord,
  forceString,
  makeSchema,
  merge,
  recordMaker,
  reject,
  STRING,
  tag,
  typeOf,
} from "../runtime/index.js";
import { defineModule, expectFields, type Functions, validator } from "./define.js";

const TAG_AND_ARG = makeSchema({ tag: { contracts: [STRING] }, arg: { optional: true } });
const withoutArg = recordMaker(["tag"]);
const withArg = recordMaker(["tag", "arg"]);

const functions: Functions = {
  from_tag_and_arg(parts) {
    const record = forceRecord(parts);
    expectFields(record, ["tag"], ["arg"]);
    const name = forceString(record.get("tag"));
    return record.has("arg") ? new EnumVariant(name, record.get("arg")) : tag(name);
  },
  is_enum_tag: (value) => typeOf(force(value)) === "Enum" && force(value) instanceof EnumTag,
  is_enum_variant: (value) => typeOf(force(value)) === "Enum" && force(value) instanceof EnumVariant,
  map(transform, lazy) {
    const value = forceEnum(lazy);
    return value instanceof EnumVariant ? new EnumVariant(value.name, deferCall(transform, value.arg)) : value;
  },
  to_tag_and_arg(lazy) {
    const value = forceEnum(lazy);
    return merge(value instanceof EnumVariant ? withArg(value.name, value.arg) : withoutArg(value.name), TAG_AND_ARG);
  },
};

export const enumModule = defineModule("std.enum", functions, {
  Enum: validator("std.enum.Enum", (value) => typeOf(value) !== "Enum" && "expected an enum tag or variant"),
  Tag: validator("std.enum.Tag", (value) => !(value instanceof EnumTag) && "expected an enum tag"),
  TagOrString: customContract((_label, lazy) => {
    const value = force(lazy);
    if (typeof value === "string") return tag(value);
    return value instanceof EnumTag ? lazy : reject("expected a string or an enum tag");
  }, "std.enum.TagOrString"),
});
