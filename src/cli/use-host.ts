/* eslint-disable @typescript-eslint/no-require-imports */
import { useHost } from "../../src-common/host.js";
import { nodeHost } from "../hosts/node/index.js";
import type {} from "./late.js";

// Any run with a configuration file needs these two. In the command's own script, they have saved bytecode.
useHost(nodeHost({ yaml: () => require("yaml"), picomatch: () => require("picomatch/posix.js") }));
