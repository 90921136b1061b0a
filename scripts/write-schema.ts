import { writeFileSync } from "node:fs";
import "../src/hosts/node/use.js";
import { jsonSchema } from "../src/core/config/json-schema.js";

writeFileSync("dist/schema.json", `${JSON.stringify(jsonSchema(), undefined, 2)}\n`);
