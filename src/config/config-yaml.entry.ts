export { isMap, isScalar, isSeq, parseDocument } from "yaml";
