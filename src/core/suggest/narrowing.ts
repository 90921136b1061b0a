// Makes a candidate apply to fewer gaps, where it would change some that the example leaves alone.
// Only what a style guide might tell apart counts. Any two gaps differ in something, and a rule that rested on the
// name or the value beside a gap would hide that the example contradicts itself.
import { isNamed, NO_NODE, type NodeId } from "../engine/syntax/tree.js";
import { type Candidate, onlyIf, type Wish } from "./candidate.js";
import { type Clause, quoted, type Step } from "./clause.js";
import { type Anchor, isBracket, isSeparator, isWord, type Site, type Sites } from "./sites.js";
import { listOf, slug } from "./wording.js";

/** A value of a trait, as a query spells it and in words. */
interface Value {
  key: string;
  words: string;
}

/** Something in which two gaps of one kind can differ. */
interface Trait {
  /** Nothing where the gap has no value worth naming. */
  at(site: Site): Value | undefined;
  /** The clauses for only the gaps with one of these values, or with `isNegated` for all others. */
  restrict(clause: Clause, values: readonly Value[], isNegated: boolean): Clause[] | undefined;
}

const keysOf = (values: readonly Value[]): string => values.map(({ key }) => quoted(key)).join(" ");
const wordsOf = (values: readonly Value[]): string =>
  listOf(
    values.map(({ words }) => words),
    "or",
  );
const not = (isNegated: boolean, word: string): string => (isNegated ? word : "");
const tokenValue = (token: string): Value => ({ key: token, words: `\`${token}\`` });

const nodeAt = (site: Site, { side }: Anchor): NodeId => (side === "before" ? site.right : site.left);

/** The clause with a capture on `node`, which is the anchor or its neighbour, and that capture's name. */
function capturing(sites: Sites, clause: Clause, anchor: Anchor, node: NodeId): [Clause, string] | undefined {
  const name = node < anchor.node ? "_previous" : "_next";
  const own = clause.steps.find((step) => step.node === node);
  if (own?.captures.length) return [clause, own.captures[0]];
  if (own)
    return [
      { ...clause, steps: clause.steps.map((step) => (step === own ? { ...own, captures: [name] } : step)) },
      name,
    ];
  // The new step is an item, so the one that only asks for some item is no longer needed.
  const steps = clause.steps.filter((step) => step.node !== undefined || step.captures.length > 0);
  const index = steps.findIndex((step) => step.node === anchor.node);
  if (index === -1) return undefined;
  const added: Step = { ...sites.stepFor(node, name), type: undefined, tokens: undefined };
  const [first, second] = node < anchor.node ? [added, steps[index]] : [steps[index], added];
  return [{ ...clause, steps: steps.toSpliced(index, 1, first, { ...second, isAnchored: !second.field }) }, name];
}

/** The construct that follows: what `#wraps?` finds there. With `onlyBrackets`, other constructs are all alike. */
function following({ shop }: Wish, anchor: Anchor, onlyBrackets: boolean): Trait {
  const { sites, nouns } = shop;
  const followerOf = (node: NodeId): NodeId =>
    anchor.side === "after" || sites.markOf(node) !== undefined ? sites.beside(node, "after") : node;
  return {
    at(site): Value | undefined {
      const follower = followerOf(nodeAt(site, anchor));
      if (follower === NO_NODE) return undefined;
      const inner = sites.unwrapped(follower);
      if (sites.isToken(inner)) {
        return !onlyBrackets && sites.spansLines(inner)
          ? { key: sites.typeOf(inner), words: nouns.of(inner) }
          : undefined;
      }
      const key = sites.typeOf(isNamed(sites.tree, inner + 1) ? inner : inner + 1);
      if (onlyBrackets && !isBracket(key)) return undefined;
      return { key, words: isBracket(key) ? `\`${key}\`` : nouns.of(inner) };
    },
    restrict(clause, values, isNegated): Clause[] | undefined {
      const follower = followerOf(anchor.node);
      const found = follower === NO_NODE ? undefined : capturing(sites, clause, anchor, follower);
      if (found === undefined) return undefined;
      const isBrackets = values.every(({ key }) => isBracket(key));
      const verb = isBrackets ? (isNegated ? "does not start with" : "starts with") : `is${not(isNegated, " not")}`;
      const words = `${follower === anchor.node ? "that" : "what follows"} ${verb} ${wordsOf(values)}`;
      return [onlyIf(found[0], words, `${not(isNegated, "not-")}wraps? @${found[1]} ${keysOf(values)}`)];
    },
  };
}

/** The closing bracket just before the gap, or the keyword that ends a construct there. */
function tokenBefore({ shop: { sites } }: Wish, anchor: Anchor, onlyBrackets = true): Trait {
  return {
    at({ gap }): Value | undefined {
      const token = sites.tokens.node[gap - 1];
      const isKeyword = isWord(sites.markOf(token)) && sites.beside(token, "before") !== NO_NODE;
      const counts = sites.closes(token) || (isKeyword && !onlyBrackets);
      return anchor.side === "before" && counts ? tokenValue(sites.typeOf(token)) : undefined;
    },
    restrict(clause, values, isNegated): Clause[] | undefined {
      const found = capturing(sites, clause, anchor, anchor.node);
      const words = `it ${isNegated ? "does not follow" : "follows"} ${wordsOf(values)}`;
      return found && [onlyIf(found[0], words, `${not(isNegated, "not-")}after-token? @${found[1]} ${keysOf(values)}`)];
    },
  };
}

/** For punctuation that lies deeper than the gap: the construct that the gap is in, as a field or a binding. */
function construct({ shop: { sites, nouns }, site }: Wish, anchor: Anchor): Trait {
  return {
    at: ({ parent }) => ({ key: sites.typeOf(parent), words: nouns.of(parent) }),
    restrict(clause, values, isNegated): Clause[] | undefined {
      const path: string[] = [];
      for (let node = anchor.node; node !== site.parent;) path.unshift(sites.typeOf((node = sites.tree.parent[node])));
      if (isNegated || path.length === 1) return undefined;
      const topics = clause.topics.map((topic) => `${path[0]} ${topic}`);
      const sayings = clause.sayings.map((saying) => ({
        ...saying,
        places: [`${saying.places[0]} of ${nouns.of(site.parent)}`],
      }));
      return [{ ...clause, parents: [path], topics, sayings }];
    },
  };
}

/** What stands across the gap, if that is a token or has a role of its own: `=` after a name, or after annotations. */
function neighbour({ shop: { sites, nouns }, site: own }: Wish, anchor: Anchor): Trait {
  const across = (site: Site): NodeId => (anchor.side === "before" ? site.left : site.right);
  return {
    at(site): Value | undefined {
      const [node, mark] = [across(site), sites.markOf(across(site))];
      if (mark !== undefined) return isNamed(sites.tree, node) ? undefined : tokenValue(mark);
      const beside = sites.markOf(nodeAt(site, anchor));
      const hasRole = sites.fieldOf(node) !== undefined && !isSeparator(beside) && !isBracket(beside);
      const isOtherRole = node === across(own) || sites.fieldOf(node) !== sites.fieldOf(across(own));
      if (sites.isComment(node) || (hasRole && isOtherRole)) return { key: sites.typeOf(node), words: nouns.of(node) };
      return hasRole ? { key: sites.typeOf(across(own)), words: nouns.of(across(own)) } : undefined;
    },
    restrict(clause, values, isNegated): Clause[] | undefined {
      const found = capturing(sites, clause, anchor, anchor.node);
      const [name, where] = anchor.side === "before" ? ["preceded-by?", "after"] : ["followed-by?", "before"];
      const words = `it ${isNegated ? "does not come" : "comes"} ${where} ${wordsOf(values)}`;
      return found && [onlyIf(found[0], words, `${not(isNegated, "not-")}${name} @${found[1]} ${keysOf(values)}`)];
    },
  };
}

/** In a chain that leans left, as the arguments of a call do: whether the gap is the first. */
function placeInChain({ shop: { sites }, site: own }: Wish, anchor: Anchor): Trait {
  return {
    at({ parent, left }): Value | undefined {
      if (sites.typeOf(left) !== sites.typeOf(parent) || sites.markOf(anchor.node) !== undefined) return undefined;
      return sites.childrenOf(left).length === 1
        ? { key: "1", words: "the first" }
        : { key: "> 1", words: "not the first" };
    },
    restrict(clause, values, isNegated): Clause[] | undefined {
      const found = isNegated || values.length > 1 ? undefined : capturing(sites, clause, anchor, own.left);
      return found && [onlyIf(found[0], `that is ${wordsOf(values)}`, `child-count? @${found[1]} ${keysOf(values)}`)];
    },
  };
}

/** Whether the construct is inside another of its type. */
function nesting({ shop: { sites }, site: own }: Wish): Trait {
  return {
    at({ parent }): Value {
      let outer = sites.tree.parent[parent];
      while (outer !== NO_NODE && sites.typeOf(outer) !== sites.typeOf(parent)) outer = sites.tree.parent[outer];
      return outer === NO_NODE
        ? { key: "not-ancestor?", words: "inside no other" }
        : { key: "ancestor?", words: "inside another" };
    },
    restrict(clause, [{ key, words }], isNegated): Clause[] | undefined {
      if (isNegated || !sites.bracketsOf(own.parent)) return undefined;
      const parentCaptures = clause.parentCaptures ?? ["_whole"];
      const predicate = `${key} @${parentCaptures[0]} ${quoted(sites.typeOf(own.parent))}`;
      return [onlyIf({ ...clause, parentCaptures }, `it is ${words}`, predicate)];
    },
  };
}

/** Whether the brackets around the construct span lines. */
function surroundings({ shop: { sites, nouns }, site: own }: Wish): Trait {
  return {
    at({ parent }): Value | undefined {
      const outer = sites.bracketedAround(parent);
      if (outer === NO_NODE) return undefined;
      return sites.spansLines(outer)
        ? { key: "multi", words: "spans lines" }
        : { key: "single", words: "is on one line" };
    },
    restrict(clause, [{ key, words }], isNegated): Clause[] | undefined {
      const outer = sites.bracketedAround(own.parent);
      // Only an item of the brackets is about them. A gap further in is about the construct that it is in.
      let item = own.parent;
      while (item !== outer && sites.tree.parent[item] !== outer) item = sites.tree.parent[item];
      const isItem = item !== outer && sites.unwrapped(item) === own.parent && sites.tree.parent[own.parent] >= outer;
      if (
        isNegated ||
        !isItem ||
        sites.bracketsOf(own.parent) ||
        clause.predicates.some((each) => each.includes("_only!"))
      )
        return undefined;
      const [opener, closer] = sites.bracketsOf(outer) as [NodeId, NodeId];
      const noun = nouns.of(outer) || "the brackets";
      const scope = quoted(slug(noun));
      const scoping: Clause = {
        parents: [[sites.typeOf(outer)]],
        steps: [sites.stepFor(opener, "prepend_begin_scope"), sites.stepFor(closer, "append_end_scope")],
        predicates: [`scope_id! ${scope}`],
        topics: clause.topics,
        sayings: [],
      };
      return [
        scoping,
        onlyIf(clause, `${noun.replace(/^an? /, "the ")} around it ${words}`, `${key}_line_scope_only! ${scope}`),
      ];
    },
  };
}

function traitsFor(wish: Wish, { anchor }: Candidate, isAboutLines: boolean): Trait[] {
  const { sites } = wish.shop;
  if (sites.isComment(anchor.node)) return [];
  if (sites.tree.parent[anchor.node] !== wish.site.parent) return [construct(wish, anchor), surroundings(wish)];
  const mark = sites.markOf(anchor.node);
  const brackets = [following(wish, anchor, true), tokenBefore(wish, anchor)];
  if (isAboutLines) {
    return [
      neighbour(wish, anchor),
      placeInChain(wish, anchor),
      ...brackets,
      following(wish, anchor, false),
      tokenBefore(wish, anchor, false),
      nesting(wish),
    ];
  }
  // Brackets that touch each other or a word, as in `[{` and `f(x)`, are spaced in ways of their own.
  const touchesBrackets = mark === undefined || isBracket(mark) || isWord(mark);
  return [neighbour(wish, anchor), ...(touchesBrackets ? brackets : []), surroundings(wish)];
}

function restricted(candidate: Candidate, trait: Trait, values: readonly Value[], isNegated: boolean): Candidate[] {
  const distinct = [...new Map(values.map((value) => [value.key, value])).values()];
  const clauses = trait.restrict(candidate.clauses.at(-1) as Clause, distinct, isNegated);
  return clauses ? [{ ...candidate, clauses: [...candidate.clauses.slice(0, -1), ...clauses] }] : [];
}

/** The versions of a candidate that may still mend the wish and the gaps in `mended`, and leave those in `harmed`. */
export function narrowed(
  wish: Wish,
  candidate: Candidate,
  gaps: { mended: readonly number[]; harmed: readonly number[] },
  isAboutLines: boolean,
): Candidate[] {
  const { sites } = wish.shop;
  return traitsFor(wish, candidate, isAboutLines).flatMap((trait) => {
    const own = trait.at(wish.site);
    const [mended, harmed] = [gaps.mended, gaps.harmed].map((list) => list.map((gap) => trait.at(sites.at(gap))));
    const isHarmed = (value: Value | undefined): boolean => harmed.some((other) => other?.key === value?.key);
    if (isHarmed(own)) return [];
    const wanted = [own, ...mended].flatMap((value) => (value && !isHarmed(value) ? [value] : []));
    return [
      ...(own ? restricted(candidate, trait, wanted, false) : []),
      ...(harmed.every((value) => value !== undefined) ? restricted(candidate, trait, harmed, true) : []),
    ];
  });
}

/** The clause for only the bracket that touches the anchor, if one does. */
export function withBracketBeside(wish: Wish, anchor: Anchor, clause: Clause): Clause | undefined {
  const { sites } = wish.shop;
  const facesRight = anchor.side === "after" || sites.markOf(anchor.node) === undefined;
  for (const trait of [...(facesRight ? [following(wish, anchor, true)] : []), tokenBefore(wish, anchor)]) {
    const value = trait.at(wish.site);
    if (value) return trait.restrict(clause, [value], false)?.[0];
  }
  return undefined;
}

/** The candidate for only the kinds of bracket that span lines and that the example joins to such an anchor. */
export function asHug(wish: Wish, candidate: Candidate): Candidate | undefined {
  const { sites, wanted } = wish.shop;
  const { anchor } = candidate;
  const isClosing = sites.closes(anchor.node);
  const trait = isClosing ? tokenBefore(wish, anchor) : following(wish, anchor, false);
  const hugs = ({ gap, right }: Site): boolean => {
    const follower = sites.markOf(right) === undefined ? right : sites.beside(right, "after");
    if (!isClosing && follower === NO_NODE) return false;
    const hugged = isClosing ? sites.tree.parent[sites.tokens.node[gap - 1]] : sites.unwrapped(follower);
    return sites.spansLines(hugged) && sites.bracketsOf(hugged) !== undefined;
  };
  if (!trait.at(wish.site) || !hugs(wish.site) || candidate.clauses[0].predicates.some((each) => each.includes("?")))
    return undefined;
  const isAlike = (site: Site): boolean =>
    sites.typeOf(site.parent) === sites.typeOf(wish.site.parent) &&
    sites.markOf(nodeAt(site, anchor)) === sites.markOf(anchor.node);
  const joined = [wish.site, ...wanted.flatMap(({ breaks }, gap) => (gap > 0 && breaks === 0 ? [sites.at(gap)] : []))];
  const values = joined.flatMap((site) => (isAlike(site) && hugs(site) ? (trait.at(site) ?? []) : []));
  return restricted(candidate, trait, values, false)[0];
}
