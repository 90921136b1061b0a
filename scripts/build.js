// Node 20 runs no TypeScript by itself.
import "tsx";

await import("./build-dist.js");
