// The thread that takes over a task whose recursion is too deep for the ordinary stack.
import { serveJob } from "../runtime/index.js";
import { runJob } from "./tasks.js";

serveJob(runJob);
