// The single executable's bin/worker.js.
import { launcherOf, work } from "../../bin/load.js";
import { INSTALLATION } from "./installation.js";

work(launcherOf(INSTALLATION));
