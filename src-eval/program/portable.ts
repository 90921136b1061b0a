// A value in a form that survives being sent between threads, which instances of classes do not.
import { notData, toPlain } from "../formats/data.js";
import { EnumTag, EnumVariant, forceDeep, isNumber, type Lazy, type Ratio, typeOf } from "../runtime/index.js";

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
  forceDeep(root, { forExport });
  return toPlain<Portable>(root, {
    forExport,
    bytesPerValue: BYTES_PER_VALUE,
    array: (items) => items,
    record: (fields) => fields,
    leaf(value, lazy, path, walk) {
      if (value === null || typeof value !== "object" || isNumber(value)) return value;
      if (value instanceof EnumTag) return { tag: value.name, arg: undefined };
      if (value instanceof EnumVariant) return { tag: value.name, arg: walk(value.arg) };
      if (forExport) throw notData(lazy, path);
      return { opaqueType: typeOf(value) };
    },
  });
}
