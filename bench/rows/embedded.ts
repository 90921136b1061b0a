// The rows that measure Nickel inside Markdown and inside strings.
import type { Rows } from "../comparison.js";
import { flagRows, rewriting } from "../contenders.js";
import type { Files } from "../inputs.js";
import { NCL_FMT } from "../measure.js";
import { respace } from "../respace.js";

const PROSE = "Some *text* about [the next block](#next), with `code` in it.\n".repeat(10);

/** Each file as the one block of a page. */
function asPages(files: Files): Files {
  const page = (code: string): string => `# Title\n\n${PROSE}\n~~~~~~nickel\n${code.trimEnd()}\n~~~~~~\n`;
  return new Map([...files].map(([path, code]) => [`${path}.md`, page(code)]));
}

export const ROWS: Rows = {
  *markdown({ repositories }) {
    for (const { name, files } of repositories) {
      const respaced = respace(files());
      const contenders = { "ncl-fmt": rewriting(NCL_FMT, asPages(respaced)), ".ncl": rewriting(NCL_FMT, respaced) };
      yield { work: `Markdown, ${name}`, contenders, goal: {} };
    }
  },
  injections: (inputs) =>
    flagRows(inputs, "injections", ["--enable", "format-interpolations", "--enable", "format-doc-examples"], [], 3),
};
