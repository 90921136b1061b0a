// Paths as the host's system writes them.
import { host } from "./host.js";

export const basename = (path: string): string => host().paths.basename(path);
export const dirname = (path: string): string => host().paths.dirname(path);
export const extname = (path: string): string => host().paths.extname(path);
export const isAbsolute = (path: string): boolean => host().paths.isAbsolute(path);
export const join = (...parts: string[]): string => host().paths.join(...parts);
export const relative = (from: string, to: string): string => host().paths.relative(from, to);
/** With no parts, the working folder. */
export const resolve = (...parts: string[]): string => host().paths.resolve(...parts);
