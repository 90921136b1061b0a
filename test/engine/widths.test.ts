import assert from "node:assert/strict";
import { test } from "node:test";
import stringWidth from "string-width";
import { widthOf } from "../../src-common/text-width.js";
import "../../src/hosts/node/use.js";

test("the shortcut for narrow characters agrees with string-width", () => {
  for (let code = 0x20; code < 0x3100; code++) {
    const text = `a${String.fromCharCode(code)}`;
    assert.equal(widthOf(text), stringWidth(text), code.toString(16));
  }
});
