// Large parts that most runs do without. Each is a bundle of its own.
import { createRequire } from "node:module";

const load = (name: string): unknown => createRequire(import.meta.url)(`./${name}.entry.js`);

export const completions = (): typeof import("./completions.entry.js") => load("completions") as never;
export const languageServer = (): typeof import("./language-server.entry.js") => load("language-server") as never;
