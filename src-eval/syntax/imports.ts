import type { Expr } from "./ast.js";
import { type Parser, reject } from "./parser.js";
import { parseStaticString, parseTag } from "./strings.js";

const IMPORT_FORMATS = ["Nickel", "Json", "Yaml", "Toml", "Text"];

export function parseImport(parser: Parser): Expr {
  const start = parser.start;
  parser.next();
  if (parser.at("name")) {
    const { name, end } = parser.name();
    return { kind: "PackageImport", start, end, name };
  }
  if (!parser.at("string")) parser.fail("a path in double quotes, or the name of a package");
  const path = parseStaticString(parser, "the path of an import");
  let format: string | undefined;
  if (parser.atWord("as")) {
    parser.next();
    const place = { start: parser.start, end: parser.end };
    format = parseTag(parser);
    if (!IMPORT_FORMATS.includes(format)) {
      reject(`unknown import format; expected one of '${IMPORT_FORMATS.join(", '")}`, place);
    }
  }
  return { kind: "Import", start, end: parser.previousEnd, path, format };
}
