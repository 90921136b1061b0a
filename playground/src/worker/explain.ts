import { basename } from "../../../src-common/paths.js";
import { placeAt } from "../../../src/core/errors/index.js";
import { smallEdits } from "../../../src/core/ranges/edits.js";
import { offsetAfter } from "../../../src/core/ranges/offsets.js";
import { choicesAt } from "../../../src/core/suggest/choices.js";
import type { Explanation, JobInput } from "../jobs.js";
import { unlessInvalid } from "./format.js";
import { firstLine } from "./inspect.js";
import { withSetup } from "./project.js";

/** The text is formatted once for each rule that is tried. */
const LONGEST_TEXT_WITH_CHOICES = 30_000;

/** Rules act on the input, so the question is put about the same token there, and the answer is carried back. */
export async function explain({ setup, output, offset }: JobInput<"explain">): Promise<Explanation | undefined> {
  const { input } = setup;
  const { position } = placeAt(input, offsetAfter(smallEdits(output, input), offset));
  const found = await withSetup(setup, (formatter) => formatter.explanation(input, position!)).catch(unlessInvalid);
  if (found === undefined) return undefined;
  const { token, outcome, reasons } = found;
  const end = offsetAfter(smallEdits(input, output), token.start);
  const settings = await withSetup(setup, (_, resolved) => resolved);
  const byPlace = new Map<string, Explanation["reasons"][number]>();
  for (const { name, file, line, effect } of reasons) {
    const place = `${basename(file)}:${line}`;
    byPlace.set(place, { rule: name, place, effects: [...(byPlace.get(place)?.effects ?? []), effect] });
  }
  return {
    gap: { start: output.slice(0, end).trimEnd().length, end },
    token: firstLine(input.slice(token.start, token.end)),
    outcome,
    reasons: [...byPlace.values()],
    choices: input.length > LONGEST_TEXT_WITH_CHOICES ? [] : await choicesAt({ settings, input, output, offset: end }),
  };
}
