import assert from "node:assert/strict";
import { test } from "node:test";
import "../../src/hosts/node/use.js";
import { DEFAULT_SETTINGS } from "../../src/core/format/settings.js";
import { loadVerifier } from "../../src/core/verify/index.js";

const verifier = await loadVerifier(DEFAULT_SETTINGS);
const confirm = (before, after) => verifier.confirm(verifier.read(before), after);

test("accepts other spellings of the same program", () => {
  for (const [before, after] of [
    ["", "\n"],
    ["# a  \r\n", "# a\n"],
    ["{a=[1,2]}", "{ a = [1, 2,], }"],
    ["((f a) (b)) + (c * d)", "f a b + c * d"],
    ['m%"\n  a\n    %{x}\n"%', 'm%"\n\t\ta\n\t\t  %{ x }\n\t"%'],
    ['{"a" = m%"b"%}', '{a = "b"}'],
    ["0xff", "0xFF"],
    ["a # c\n+ b", "a + # c\nb"],
  ]) {
    assert.deepEqual(confirm(before, after), { byValue: false });
  }
});

test("refuses a change, and shows the first place and both sides", () => {
  for (const [before, after, line, column, message] of [
    ["[\n  !a,\n  !b]", "[a, b]", 2, 3, /`!a` would become `a`/],
    ["[a, f b]", "[a, fb]", 1, 5, /`f b` would become `fb`/],
    ["(a + b) * c", "a + b * c", 1, 1, /`\(a \+ b\) \* c` would become `a \+ b \* c`/],
    ["[a, b, c]", "[a, b]", 1, 6, /`\[a, b, c\]` would become `\[a, b\]`/],
    ["{a | default = 1}", "{a | force = 1}", 1, 6, /default.*force/],
    ["1.5", "1 .5", 1, 1, /change the program/],
    ['f m%"\n  a\n   b\n"%', 'f m%"\n  a\n  b\n"%', 1, 3, /change a string from "a\\n b" to "a\\nb"/],
    ["[a, # c\nb]", "[a, # c b\n]", 1, 1, /`\[a, # c↵b\]` would become `\[a, # c b↵\]`/],
    ["a # c\n# d", "a # d", 1, 3, /lose this comment/],
    ["# c\n# d\na", "# d\n# c\na", 1, 1, /turn this comment into "# d"/],
    ["a", "a # c", 1, 2, /add the comment "# c"/],
    ["[a,\n b]", "[a,, b]", 2, 2, /make the file invalid: expected an expression/],
    ["a", "", 1, 1, /whole program/],
  ]) {
    assert.throws(() => confirm(before, after), { name: "MeaningError", position: { line, column }, message }, before);
  }
});

test("with the check off, any output passes but invalid input still does not", async () => {
  const unchecked = await loadVerifier({ ...DEFAULT_SETTINGS, verify: "off" });
  assert.deepEqual(unchecked.confirm(unchecked.read("a"), "("), { byValue: false });
  assert.throws(() => unchecked.read('"😀" )'), { name: "ParseError", position: { line: 1, column: 5 } });
});
