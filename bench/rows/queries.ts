// The row that measures what a quantifier in a team's query costs.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Rows } from "../comparison.js";
import { rewriting } from "../contenders.js";
import { formatted } from "../inputs.js";
import { type Contender, NCL_FMT, SCRATCH } from "../measure.js";
import { respace } from "../respace.js";

const TIGHT_COLON = '(annot_atom ":" @prepend_antispace)';

/** One rule, a comma after the last element of an array that spans lines, written in two ways. */
const QUERIES = {
  "ncl-fmt": '(atom (term) @append_delimiter . ","? @do_nothing (#delimiter! ",") (#multi_line_only!)',
  "no quantifier":
    '(atom (term) @append_delimiter (#not-followed-by? @append_delimiter ",") (#delimiter! ",") (#multi_line_only!)',
};

export const ROWS: Rows = {
  *quantifier({ repositories, largeFiles }) {
    for (const { name, files } of [...repositories, ...largeFiles]) {
      const contenders = Object.entries(QUERIES).map(([title, pattern], index): [string, Contender] => {
        const query = join(SCRATCH, `team-${index}.scm`);
        writeFileSync(query, `${TIGHT_COLON}\n${pattern} (#followed-by? @append_delimiter "," "]"))\n`);
        const flags = ["--query", query];
        return [title, rewriting([...NCL_FMT, ...flags], respace(formatted(files(), flags)))];
      });
      const work = `a quantifier in a team's query, ${name}`;
      yield { work, contenders: Object.fromEntries(contenders), goal: { timesTheTime: 1.15 } };
    }
  },
};
