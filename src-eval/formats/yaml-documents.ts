// Cuts a YAML text into its documents, with the checks on what stands between them that the yaml package leaves out.
import type { CST, Document, YAMLError } from "yaml";
import { host } from "../../src-common/host.js";
import { outOfStack } from "../runtime/deep-stack.js";
import type { Source } from "../runtime/index.js";
import { parseError } from "./reading.js";

/** No tag may change the shape of a node, as `!!omap` otherwise would. */
const OPTIONS = { schema: "failsafe", resolveKnownTags: false, uniqueKeys: false, merge: false };

function* withCheckedDirectives(tokens: Iterable<CST.Token>, source: Source): Generator<CST.Token> {
  const fail = (detail: string, { offset, source: text }: CST.Directive): never => {
    throw parseError("YAML", detail, source, offset, offset + text.length);
  };
  let waiting: CST.Directive | undefined;
  let hasVersion = false;
  for (const token of tokens) {
    if (token.type === "directive") {
      waiting = token;
      const isVersion = /^%YAML(?!\S)/.test(token.source);
      if (isVersion && hasVersion) fail("the directive %YAML comes twice for one document", token);
      hasVersion ||= isVersion;
    } else if (token.type === "document") {
      waiting = undefined;
      hasVersion = false;
    }
    yield token;
  }
  if (waiting) fail("a directive must be followed by a document that starts with `---`", waiting);
}

/** The package makes an empty document of each `...` that ends none. */
function isWritten({ directives, contents }: Document.Parsed): boolean {
  if (directives.docStart || contents === null) return Boolean(directives.docStart);
  const [start, end] = contents.range;
  return end > start || ("tag" in contents && contents.tag !== undefined) || "anchor" in contents;
}

export function parseYamlDocuments(source: Source): Document.Parsed[] {
  const { Composer, Parser } = host().load("yaml");
  // A carriage return alone is a line break in YAML, but not to the package.
  const tokens = new Parser().parse(source.text.replace(/\r(?!\n)/g, "\n"));
  const composer = new Composer(OPTIONS);
  const documents = [...composer.compose(withCheckedDirectives(tokens, source))];
  const errors: YAMLError[] = [...documents, composer.streamInfo()].flatMap((part) => part.errors);
  // The package catches a stack overflow, which the evaluator answers with a deeper stack.
  if (errors.at(0)?.code === "RESOURCE_EXHAUSTION") throw outOfStack();
  if (errors.length > 0) throw parseError("YAML", errors[0].message, source, ...errors[0].pos);
  return documents.filter(isWritten);
}
