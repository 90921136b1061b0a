export { causeOf, errorCode } from "../../src-common/system-errors.js";
export { failure } from "../core/errors/index.js";
