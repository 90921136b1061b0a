// The formats that a value can be read from.
import { strayCause } from "../../src-common/stray-characters.js";
import { attempt, type Lazy, NickelArray, type Source } from "../runtime/index.js";
import { readJson } from "./json-reader.js";
import { DataSyntaxError, parseError } from "./reading.js";
import { readToml } from "./toml-reader.js";
import { readYaml, readYamlDocuments } from "./yaml-reader.js";

type Reader = (source: Source) => Lazy;

/** Where a character that passes for white space causes a syntax error, the error names that character. */
function namingStrayCharacters(read: Reader): Reader {
  return (source) => {
    const findError = (text: string): number | undefined => {
      const outcome = attempt(() => read({ ...source, text }));
      return outcome instanceof DataSyntaxError ? outcome.offset : undefined;
    };
    try {
      return read(source);
    } catch (error) {
      if (!(error instanceof DataSyntaxError)) throw error;
      const stray = strayCause(source.text, error.offset, findError);
      throw stray ? parseError(error.format, stray.message, source, stray.offset) : error;
    }
  };
}

/** By the tag that follows `import "file" as`. */
export const IMPORTERS = {
  Json: namingStrayCharacters((source) => readJson(source, "import")),
  Toml: namingStrayCharacters((source) => readToml(source, "import")),
  Yaml: namingStrayCharacters(readYaml),
};

/** By the tag that `std.deserialize` takes. */
export const DESERIALIZERS = {
  Json: (source: Source): Lazy => readJson(source, "deserialize"),
  Toml: (source: Source): Lazy => readToml(source, "deserialize"),
  Yaml: readYaml,
  YamlDocuments: (source: Source): Lazy => new NickelArray(readYamlDocuments(source)),
};
