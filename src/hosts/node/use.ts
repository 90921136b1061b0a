// Importing this chooses the Node host.
import { useHost } from "../../../src-common/host.js";
import { nodeHost } from "./index.js";

useHost(nodeHost());
