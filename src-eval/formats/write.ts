// The formats that a value can be written in.
import { EvalError, forceDeep, type Lazy, preview, siteOf } from "../runtime/index.js";
import { type Data, toData } from "./data.js";
import { writeJson } from "./json-writer.js";
import { writeNix } from "./nix-writer.js";
import { writeToml } from "./toml-writer.js";
import { writeYaml, writeYamlDocuments } from "./yaml-writer.js";

/** By the tag that `std.serialize` takes. */
export const SERIALIZERS = { Json: writeJson, Toml: writeToml, Yaml: writeYaml, YamlDocuments: writeYamlDocuments };

/** By the name that `--format` takes. Each gives the whole of a file. */
export const DATA_WRITERS = {
  json: (data: Data): string => `${writeJson(data)}\n`,
  yaml: (data: Data): string => writeYaml(data, true),
  "yaml-documents": (data: Data): string => writeYamlDocuments(data, true),
  toml: writeToml,
  nix: writeNix,
};

export type ExportFormat = keyof typeof DATA_WRITERS | "text";

export function exportAs(format: ExportFormat, lazy: Lazy): string {
  const value = forceDeep(lazy, { forExport: true });
  if (format !== "text") return DATA_WRITERS[format](toData(lazy));
  if (typeof value === "string") return value;
  throw new EvalError("only a string can be exported as text", {
    marks: [{ site: siteOf(lazy), text: "this is not a string" }],
    notes: [`The value is ${preview(value)}.`],
  });
}
