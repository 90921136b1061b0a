// A bundle of its own, loaded when the first YAML text is read.
export { isAlias, isMap, isScalar, parseAllDocuments } from "yaml";
