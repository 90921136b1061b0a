import { serveJob } from "../../../src-eval/runtime/index.js";
import { evaluateAndCompare } from "./job.js";

serveJob(evaluateAndCompare);
