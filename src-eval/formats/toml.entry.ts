// A bundle of its own, loaded when the first TOML text is read.
export { parse, TomlError } from "smol-toml";
