// What the single executable starts with. It is ncl-eval when it is called by that name, and otherwise ncl-fmt.
import { launcherOf, run } from "../../bin/load.js";
import { INSTALLATION } from "./installation.js";

run(/(^|[/\\])ncl-eval(\.exe)?$/i.test(process.argv0) ? "ncl-eval" : "ncl-fmt", launcherOf(INSTALLATION));
