import "../hosts/node/use.js";
import type {} from "./late.js";
