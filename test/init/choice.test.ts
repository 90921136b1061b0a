// Which settings --init chooses.
import assert from "node:assert/strict";
import { test } from "node:test";
import { format, type FormatOptions } from "ncl-fmt";
import { sampleOf } from "../../src/cli/init/sample.js";
import { sourceOf } from "../../src/cli/init/sources.js";
import { NEWEST_EDITION as edition } from "../../src/core/format/settings.js";
import { scratch } from "../support/scratch.js";
import { formattedWith, init, SERVICES } from "./support.js";

test("code that nickel format accepts gets no setting, not even an edition", async () => {
  assert.equal(init(await formattedWith({})).config, null);
});

for (const options of [
  { edition, indent: "tab" },
  { edition, style: "compact", indent: 4, enable: ["align-fields", "no-brace-padding"] },
  { edition, enable: ["fill-arrays"], lineWidth: 100 },
] satisfies FormatOptions[]) {
  test(`code formatted with ${JSON.stringify(options)} gives those settings back`, async () => {
    const { config, stdout } = init(await formattedWith(options));
    assert.deepEqual(config, options);
    assert.match(stdout, /In 2 files, 0 lines would change with these settings, and [1-9]\d+ with the defaults/);
  });
}

test("a few stray lines pay for no rule, and for no looser style", async () => {
  const dir = scratch({ "a.ncl": await format(`[\n${"1,\n".repeat(200)}]`) });
  dir.write("stray.ncl", "{\n  a    = 1,\n  b    = 2,\n  long = 3,\n}\n");
  assert.deepEqual(init(dir).config, { edition });
});

test("an unusual width is never written", async () => {
  const { config } = init(await formattedWith({ enable: ["fill-arrays"], lineWidth: 40 }));
  assert.equal(config.lineWidth, undefined);
});

test("no rule of the standard style is disabled, even for code that was formatted without it", async () => {
  const { config } = init(await formattedWith({ disable: ["argument-per-line", "function-body"] }));
  assert.equal(config.disable, undefined);
});

test("at most five rules are named, those of the flags included", async () => {
  const habits = ["align-fields", "blank-line-around-blocks", "no-brace-padding"];
  const flags = ["align-arms", "align-comments", "space-after-hash", "indent-pipelines"];
  const dir = await formattedWith({ enable: habits });
  const { config } = init(dir, "--style", "standard", ...flags.flatMap((rule) => ["--enable", rule]));
  assert.equal(config.enable.length, 5);
  assert.ok(flags.every((rule) => config.enable.includes(rule)));
});

test("a rule that only makes the output shorter is not taken", () => {
  const field = (index: number) => `  f${index} = ({ a = 1,\n    b = 2 }),\n`;
  const dir = scratch({ "a.ncl": `{\n${Array.from({ length: 30 }, (_, index) => field(index)).join("")}}\n` });
  assert.deepEqual(init(dir, "--style", "standard").config, { edition });
});

test("code too large to try whole is judged by a sample from all over it", async () => {
  const text = await format(SERVICES, { indent: 4 });
  const files = Array.from({ length: 30 }, (_, index) => [
    `${index + 10}.ncl`,
    index < 12 ? text.replaceAll("    ", "  ") : text,
  ]);
  assert.deepEqual(init(scratch(Object.fromEntries(files))).config, { edition, indent: 4 });
});

test("of a large file only the start is tried, as valid code", async () => {
  const text = await format(`[\n${`${SERVICES},\n`.repeat(20)}]`);
  const [part] = sampleOf([sourceOf("a.ncl", text)], 5000);
  assert.ok(part.text.length > 5000 && part.text.length < 6000);
  assert.equal(await format(part.text), part.text);
});

test("code that is laid out by hand gets the lenient style, with its indent and its padding", () => {
  const field = (index: number) => `    zone_${index}\n        = [ 1, 2 ] @ [ 3,\n                       4 ],\n`;
  const text = `{\n${Array.from({ length: 20 }, (_, index) => field(index + 10)).join("")}}\n`;
  const { config } = init(scratch({ "a.ncl": text }));
  assert.deepEqual(config, { style: "lenient", enable: ["array-padding"], edition, indent: 4 });
});

test("with --reflow, the lenient style is not tried", () => {
  const { config } = init(scratch({ "a.ncl": "{ a = 1,\n  b = 2 }\n" }), "--reflow");
  assert.deepEqual(config, { edition, reflow: true });
});
