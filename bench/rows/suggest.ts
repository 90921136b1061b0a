// The rows that measure --suggest-rule against formatting its example in a new process.
import type { Rows } from "../comparison.js";
import { formatted, writeFiles } from "../inputs.js";
import { type Contender, NCL_FMT, timeProcess } from "../measure.js";

/** Thirty lines, with six wishes. */
const EXAMPLE = `let lib = import "lib.ncl" in
let Port = std.contract.from_predicate (fun n => n > 0 && n < 65536) in
let service = fun name replicas =>
  {
    kind = "Deployment",
    metadata = {label = name, tier = "web"},
    port: Number = 80,
    host | String = "%{name}.internal",
    scale =
      if replicas > 3
      then "large"
      else "small",
    mode = if lib.debug then "verbose" else "quiet",
    mounts = [ "/data", "/logs" ],
  }
in
{
  services =
    [ "api", "web" ]
      |> std.array.map (fun name => service name 2)
      |> std.array.filter lib.enabled,
  limit: Number = 10,
  level =
    lib.stage
      |> match {
        'Dev => 0,

        'Prod => 2,
      },
}
`;

export const ROWS: Rows = {
  *suggest() {
    const tidy = formatted(new Map([["wish.ncl", EXAMPLE]])).get("wish.ncl") as string;
    const examples = { "one wish": tidy.replaceAll(" : ", ": "), "six wishes": EXAMPLE };
    for (const [title, example] of Object.entries(examples)) {
      const folder = writeFiles(new Map([["wish.ncl", example]]));
      const running =
        (flag: string): Contender =>
        () =>
          timeProcess([...NCL_FMT, flag, "wish.ncl"], folder);
      // `--diff` formats the example, and leaves it for the next round.
      const contenders = { "ncl-fmt": running("--suggest-rule"), formatting: running("--diff") };
      yield { work: `--suggest-rule, 30 lines with ${title}`, contenders, goal: { timesTheTime: 20 }, roundsFactor: 2 };
    }
  },
};
