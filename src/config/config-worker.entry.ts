import { serveJob } from "../../src-eval/runtime/index.js";
import { evaluateConfig } from "./evaluate.js";

serveJob(evaluateConfig);
