// A value in a form that survives being sent between threads, which instances of classes do not.
import { exportedNames, notData } from "../formats/data.js";
import {
  EnumTag,
  EnumVariant,
  force,
  forceDeep,
  isNumber,
  type Lazy,
  NickelArray,
  NickelRecord,
  type Ratio,
  reserve,
  typeOf,
} from "../runtime/index.js";

export type Portable =
  | null
  | boolean
  | string
  | number
  | Ratio
  | Portable[]
  | Map<string, Portable>
  | { tag: string; arg: Portable | undefined }
  | { opaqueType: string };

const BYTES_PER_VALUE = 256;

export function toPortable(root: Lazy, forExport: boolean): Portable {
  const path: (string | number)[] = [];

  function convertAt(key: string | number, lazy: Lazy): Portable {
    path.push(key);
    const portable = convert(lazy);
    path.pop();
    return portable;
  }

  function convert(lazy: Lazy): Portable {
    reserve(BYTES_PER_VALUE);
    const value = force(lazy);
    if (value === null || typeof value !== "object" || isNumber(value)) return value;
    if (value instanceof NickelArray) return value.toArray().map((element, index) => convertAt(index, element));
    if (value instanceof NickelRecord) {
      const names = forExport ? exportedNames(value) : value.names();
      return new Map(names.map((name) => [name, convertAt(name, value.get(name))]));
    }
    if (value instanceof EnumTag) return { tag: value.name, arg: undefined };
    if (value instanceof EnumVariant) return { tag: value.name, arg: convert(value.arg) };
    if (forExport) throw notData(lazy, path);
    return { opaqueType: typeOf(value) };
  }

  forceDeep(root, { forExport });
  return convert(root);
}
