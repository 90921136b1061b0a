import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { Ajv } from "ajv";
import { ConfigResolver } from "../../src/core/config/index.js";
import { ConfigError } from "../../src/core/errors/index.js";
import { scratch } from "../support/scratch.js";

const schema = createRequire(import.meta.url)("ncl-fmt/schema.json");
const fitsSchema = new Ajv({ strict: true }).compile(schema);
const dir = scratch({ x: "", off: "", tab: "", value: "", compact: "" });

function passesChecks(config: object) {
  dir.write("c.json", JSON.stringify(config));
  try {
    return Boolean(new ConfigResolver({ config: dir.path("c.json") }));
  } catch (error) {
    if (error instanceof ConfigError) return false;
    throw error;
  }
}

const LANGUAGE = { extensions: [".x"], grammar: "x", style: "x" };
const VALUES = [
  ...[null, true, 0, 1, 2.5, 16, 17, 1e300, "", "x", "off", "tab", "value", "compact", [], ["x"], [""], [1], {}],
  ...[[{ files: "x", indent: 4 }], [{ indent: 4 }], [{ files: ["!"] }], [{ files: [], ignore: [] }]],
  ...[{ a: LANGUAGE }, { a: { ...LANGUAGE, extensions: ["*.x"] } }, { a: { grammar: "x" } }],
];

test("the schema accepts just what the checks accept, for every key", () => {
  for (const key of [...Object.keys(schema.properties), "unknown"]) {
    const configs = VALUES.map((value) => ({ [key]: value }));
    for (const config of configs) assert.equal(fitsSchema(config), passesChecks(config), JSON.stringify(config));
    assert.equal(configs.some(passesChecks), key !== "unknown");
  }
});

test("every key is described", () => {
  for (const [key, { description }] of Object.entries<{ description: string }>(schema.properties)) {
    assert.match(description, /\w+\.$/, key);
  }
});
