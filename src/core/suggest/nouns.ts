// What the nodes of one tree are called in plain words.
import { type Grammar, rulesIn } from "../engine/index.js";
import { directMatcher } from "../engine/query/direct-matcher.js";
import type { QuerySource } from "../engine/query/syntax.js";
import type { NodeId } from "../engine/syntax/tree.js";
import type { Sites } from "./sites.js";

export class Nouns {
  /** By node, the last rule that captures it as `@_noun`, and as `@_role`. */
  private readonly nouns = new Map<NodeId, number>();
  private readonly roles = new Map<NodeId, number>();
  private readonly names: string[];

  /** Each rule of `source` captures some nodes, and its name is theirs. */
  constructor(
    grammar: Grammar,
    source: QuerySource | undefined,
    private readonly sites: Sites,
  ) {
    const rules = source ? rulesIn(grammar, source) : [];
    this.names = rules.map(({ name }) => name ?? "");
    const numbered = rules.map((rule, index) => ({ rule, index }));
    directMatcher(grammar.vocabulary, numbered).run(sites.tree, (rule, { node: [node] }) => {
      const byNode = rules[rule].captureNames.includes("_role") ? this.roles : this.nouns;
      byNode.set(node, Math.max(rule, byNode.get(node) ?? 0));
    });
  }

  /** What the node is, with its article. It is empty for one that is not worth a mention. */
  of(node: NodeId): string {
    const words = this.sites.typeOf(node).replaceAll("_", " ").trim();
    const article = /[^su]s$/.test(words) ? "the" : /^[aeio]/i.test(words) ? "an" : "a";
    return this.names[this.nouns.get(node) ?? -1] ?? `${article} ${words}`;
  }

  /** What it is to the node around it, such as "an argument". */
  roleOf(node: NodeId): string {
    return this.names[this.roles.get(node) ?? -1] ?? this.of(node);
  }
}
