// The comparisons in docs/safety.md: the properties' generated programs, judged by Nickel itself.
import assert from "node:assert/strict";
import fc from "fast-check";
import { format } from "ncl-fmt";
import { Program } from "ncl-fmt/eval";
import { NickelSyntaxError, parseSource } from "../../src-eval/syntax/index.js";
import { nickelOutput, nickelParses, recheck } from "../recheck/nickel.js";
import { choiceList, Choices, flatten } from "./choices.js";
import { mutate } from "./mutations.js";
import { anyPrograms, evaluatingPrograms } from "./run.js";
import { multiLineString } from "./strings.js";

const { PROPERTY_RUNS = "400", PROPERTY_SEED = "1" } = process.env;
const sample = <Value>(arbitrary: fc.Arbitrary<Value>) =>
  fc.sample(arbitrary, { numRuns: Number(PROPERTY_RUNS), seed: Number(PROPERTY_SEED) });

const SETTINGS = ["standard", "compact"].flatMap((style) =>
  [{}, { lineWidth: 80 }, { lineWidth: 30 }, { lineWidth: 10 }].map((width) => ({ style, ...width })),
);

/** With the meaning check off, so that Nickel is the only judge. */
async function formatted(programs: typeof anyPrograms) {
  const pairs = [];
  for (const { text, variation } of sample(programs)) {
    pairs.push({
      before: text,
      after: await format(text, { ...SETTINGS[variation % SETTINGS.length], verify: "off" }),
    });
  }
  return pairs;
}

function isAccepted(text: string) {
  try {
    return parseSource(text).expr !== undefined;
  } catch (error) {
    if (error instanceof NickelSyntaxError) return false;
    throw error;
  }
}

recheck("formatting keeps Nickel's syntax tree", await formatted(anyPrograms), ({ before, after }) => {
  assert.equal(nickelOutput("pprint-ast", after), nickelOutput("pprint-ast", before));
});

recheck(
  "formatting and our evaluator keep Nickel's value",
  await formatted(evaluatingPrograms),
  ({ before, after }) => {
    const exported = nickelOutput("export", before);
    assert.equal(nickelOutput("export", after), exported);
    assert.equal(Program.fromText(before).export(), exported);
  },
);

const mutants = sample(anyPrograms).flatMap(({ tokens, variation }) =>
  [0, 1, 2, 3].map((way) => mutate(tokens, new Choices([variation, way, variation >> 12])).join(" ")),
);

recheck("the check's parser accepts a damaged program when Nickel does", mutants, (text) => {
  assert.equal(isAccepted(text), nickelParses(text));
});

const strings = sample(choiceList(100)).map((numbers) => {
  const choices = new Choices(numbers);
  const interpolate = () => choices.pick(['"x"', '"one\\n two"', '"\\n"', '""']);
  return flatten(multiLineString(choices, choices.pick(["m", "m", "nix-s"]), interpolate)).join(" ");
});

recheck("multi-line and symbolic strings have Nickel's value", strings, (text) => {
  assert.equal(Program.fromText(text).export(), nickelOutput("export", text));
});
