// Programs made only of what the compact style and the line width rearrange, nested far more densely than in
// any-program.ts: calls, callbacks, brackets, chains and conditionals.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import "../../src-hosts/node/use.js";
import { loadFormatter } from "../../src/format/formatter.js";
import { DEFAULT_SETTINGS } from "../../src/format/settings.js";
import { choiceList, Choices } from "./choices.js";
import { checkProperty } from "./run.js";

/** Each `_` is a gap, `E` an expression and `A` an argument. */
const ARGUMENTS = [
  ...["{_a_=_E_}", "{_a_|_f_A_=_E_,_b_=_E_}", "[_E_]", "[_{_a_=_E_}_]", "[_E_,_E_,_]"],
  ...["(_E_)", "(_fun x_=>_E_)", "(_fun x_=>_E_)"],
];
const EXPRESSIONS = [
  ...["A", "f_A", "f_name_A", "some.long.name_A_A", "f_(_fun x_=>_E_)", "g_(_match_{_x_=>_E_}_)"],
  ...["A_&_A", "A_|>_f_A", "A_&&_A_+_A", "A_==_A", "A_|_f_A", "if_A_then_E_else_E", "fun x_=>_E", "let y_=_E_in_E"],
];
const LEAVES = ["x", "a-rather-long-name", '"text"', 'm%"\n text\n"%', "[]"];
const GAPS = [...Array(24).fill(" "), "\n", "\n", "\n\n", " # note\n"];

function program(numbers: number[]) {
  const choices = new Choices(numbers);
  const expand = (symbol: string, depth: number): string => {
    if (symbol === "_") return choices.pick(GAPS);
    if (depth <= 0) return choices.pick(LEAVES);
    const template = choices.pick(symbol === "E" ? EXPRESSIONS : [...ARGUMENTS, "x", "other"]);
    return template.replace(/[_EA]/g, (part) => expand(part, depth - 1));
  };
  return expand("E", 3 + choices.below(5));
}

test("densely nested calls and brackets settle in both styles at any width", async () => {
  const styles = ["standard", "compact", "compact"].flatMap((style, index) =>
    [undefined, 12, 30, 50].map((width) => ({ style, lineWidth: width && width + 7 * index })),
  );
  const formatters = await Promise.all(styles.map((settings) => loadFormatter({ ...DEFAULT_SETTINGS, ...settings })));
  checkProperty(fc.tuple(choiceList(600).map(program), fc.noBias(fc.nat(styles.length - 1))), ([text, style]) => {
    const once = formatters[style].format(text).text;
    assert.equal(formatters[style].format(once).text, once);
  });
});
