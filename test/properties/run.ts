import fc from "fast-check";
import { anyProgram } from "./any-program.js";
import { choiceList, Choices, flatten, type Tokens } from "./choices.js";
import { evaluatingProgram } from "./evaluating-program.js";
import { layOut } from "./spacing.js";

/** PROPERTY_RUNS and PROPERTY_SEED ask for a longer or another run. */
export function checkProperty<Value>(arbitrary: fc.Arbitrary<Value>, holds: (value: Value) => void): void {
  const { PROPERTY_RUNS = "400", PROPERTY_SEED = "1" } = process.env;
  const property = fc.property(arbitrary, (value) => void holds(value));
  fc.assert(property, { numRuns: Number(PROPERTY_RUNS), seed: Number(PROPERTY_SEED) });
}

/** `variation` is for whatever else a property has to choose. */
function programs(generate: (choices: Choices) => Tokens) {
  return fc.tuple(choiceList(250), choiceList(400), fc.noBias(fc.nat())).map(([structure, spacing, variation]) => {
    const tokens = flatten(generate(new Choices(structure)));
    const text = layOut(tokens, new Choices(spacing));
    return { tokens, text, variation, [fc.toStringMethod]: () => `${JSON.stringify(text)}, variation ${variation}` };
  });
}

export const anyPrograms = programs(anyProgram);
export const evaluatingPrograms = programs(evaluatingProgram);
