// The formats that a value can be read from.
import { type Lazy, NickelArray, type Source } from "../runtime/index.js";
import { readJson } from "./json-reader.js";
import { readToml } from "./toml-reader.js";
import { readYaml, readYamlDocuments } from "./yaml-reader.js";

/** By the tag that follows `import "file" as`. */
export const IMPORTERS = {
  Json: (source: Source): Lazy => readJson(source, "import"),
  Toml: (source: Source): Lazy => readToml(source, "import"),
  Yaml: readYaml,
};

/** By the tag that `std.deserialize` takes. */
export const DESERIALIZERS = {
  Json: (source: Source): Lazy => readJson(source, "deserialize"),
  Toml: (source: Source): Lazy => readToml(source, "deserialize"),
  Yaml: readYaml,
  YamlDocuments: (source: Source): Lazy => new NickelArray(readYamlDocuments(source)),
};
