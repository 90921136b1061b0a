// A bundle of its own, loaded when the first regular expression runs.
export { RE2JS, RE2JSException } from "re2js";
