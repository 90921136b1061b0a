// Types that are built in are written in Nickel's own syntax, and each is parsed when a program first uses it.
import { parse } from "../syntax/index.js";
import { readType } from "./annotations.js";
import { deferred, DYN, type Type } from "./model.js";

/** Each key lists, with spaces between them, the names that have one type. */
export type Signatures = Record<string, string>;

export const ORDERING = "[| 'Lesser, 'Equal, 'Greater |]";
export const FORMAT = "[| 'Json, 'Toml, 'Yaml, 'YamlDocuments |]";
export const HASH = "[| 'Md5, 'Sha1, 'Sha256, 'Sha512 |] -> String -> String";
export const BASE64 = "[| 'Standard, 'UrlSafe, 'NoPad, 'UrlSafeNoPad |]";
export const MATCH = "{ matched : String, index : Number, groups : Array String }";
export const REFUSAL =
  "'Error { message | String | optional, notes | Array String | optional, blame_location | Dyn | optional }";
export const VERDICT = `[| 'Ok Dyn, ${REFUSAL} |]`;
export const TYPE_OF =
  "Dyn -> [| 'Number, 'Bool, 'String, 'Enum, 'Label, 'Function, 'Array, 'Record, 'ForeignId, 'CustomContract, " +
  "'Type, 'Other |]";
export const CAST =
  "Dyn -> [| 'Number Number, 'Bool Bool, 'String String, 'Enum Dyn, 'Label Dyn, 'Function (Dyn -> Dyn), " +
  "'Array (Array Dyn), 'Record { _ : Dyn }, 'ForeignId Dyn, 'CustomContract Dyn, 'Type Dyn, 'Other Dyn |]";

export function readSignatures(signatures: Signatures): Map<string, Type> {
  const types = new Map<string, Type>();
  for (const [names, text] of Object.entries(signatures)) {
    const type = deferred(() =>
      readType(parse(text), { source: { name: "<std>", text }, definitions: undefined, wildcard: () => DYN }),
    );
    for (const name of names.split(" ")) types.set(name, type);
  }
  return types;
}
