// Our errors are worded differently from Nickel's, so two errors count as the same when they are of one kind.
import assert from "node:assert/strict";
import type { RunResult } from "../support/commands.js";

/** How the messages of each kind begin, in either program. The first kind that fits counts. */
const KINDS: Record<string, RegExp> = {
  "division by zero": /^division by zero/,
  "no finite result": /^invalid arithmetic operation/,
  "infinite recursion": /^infinite recursion/,
  "unbound name": /^unbound (identifier|type variable)/,
  "static type error": new RegExp(
    "^(incompatible (types|\\w+ rows)|type error|function types mismatch|multiple \\w+ row|values of type|" +
      "invalid polymorphic|types containing user-defined|in typed code)",
  ),
  "merge conflict": /^non mergeable terms/,
  "no equality": /^cannot compare values/,
  "not a function": /^not a function/,
  "no pattern fits": /^(unmatched pattern|destructuring failed)/,
  "uneven or-pattern": /^(or-pattern variable mismatch|the alternatives of an or-pattern)/,
  "no such package": /^(tried to import from a package|cannot import the package)/,
  "bad regular expression": /^(regex parse error|invalid regular expression)/,
  "bad JSON": /^(json parse error|invalid JSON)/,
  "bad YAML": /^(yaml parse error|invalid YAML)/,
  "bad TOML": /^(toml parse error|invalid TOML)/,
  "not data": /^(non serializable term|serialization failed|only a record can|toml format|TOML has no|the number)/i,
  "missing field": /^(missing (definition|field)|contract broken by the caller of .*missing field)/s,
  "function at fault": /^contract broken by (a|the) function/,
  // Nickel's library refuses an argument by a contract, a type error or a primitive's own check, as it happens.
  "wrong value": new RegExp(
    "^(contract broken by|dynamic type error|(array|number|record)/|substring:|" +
      "the record already has|a custom contract gave)",
  ),
};

export function kindOf(report: string) {
  const message = /^error: (.*(\n {7}.*)*)/m.exec(report)?.[1];
  assert.ok(message !== undefined, `this is no error report: ${report}`);
  const kind = Object.keys(KINDS).find((name) => KINDS[name].test(message));
  return kind ?? assert.fail(`error-kinds.ts has no kind for: ${message}`);
}

/** `expected` is JSON, or `error: ` and our message. */
export function assertOutcome({ status, stdout, stderr }: RunResult, expected: string) {
  if (expected.startsWith("error: ")) {
    assert.equal(status, 1, `Nickel gives ${stdout}${stderr}`);
    assert.equal(kindOf(stderr), kindOf(expected), stderr);
  } else {
    assert.equal(status, 0, stderr);
    assert.deepEqual(JSON.parse(stdout), JSON.parse(expected));
  }
}
