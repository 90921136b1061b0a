// Some punctuation can also be part of a name, as `-` is in Nickel. Without its space, `a - b` would be another program.
import { NO_NODE, type NodeId } from "../engine/syntax/tree.js";
import { onlyIf } from "./candidate.js";
import { type Clause, quoted } from "./clause.js";
import type { Workshop } from "./workshop.js";

const ENDS_IN_NAME = String.raw`[A-Za-z_][\w'-]*$`;

/** A clause that removes the space before a token, left out where a name stands there and would take the token in. */
export function apartFromNames(shop: Workshop, clause: Clause): Clause {
  const { sites } = shop;
  const [step] = clause.steps;
  if (clause.steps.length > 1 || step.node === undefined || !step.captures.includes("prepend_antispace")) return clause;
  const previous = sites.beside(step.node, "before");
  if (previous === NO_NODE || step.tokens === undefined || !joinsName(shop, previous, step.node)) return clause;
  const before = sites.stepFor(previous, "_previous");
  const steps = before.field ? [before, step] : [{ captures: before.captures }, { ...step, isAnchored: true }];
  const words = "it does not follow a name, which would take it in";
  return onlyIf({ ...clause, steps }, words, `not-match? @_previous ${quoted(ENDS_IN_NAME)}`);
}

/** Puts a name in the place of the node before, and sees whether the space after it changes the tree. */
function joinsName({ sites: { tree, text }, setup }: Workshop, previous: NodeId, token: NodeId): boolean {
  const [spaced, tight] = ["a ", "a"].map((name) =>
    setup.style.grammar.parse(text.slice(0, tree.start[previous]) + name + text.slice(tree.start[token])),
  );
  return !spaced.hasError && (tight.hasError || tight.type.join() !== spaced.type.join());
}
