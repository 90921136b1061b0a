export { resolveOptions } from "./options.js";
export type { FileConfig } from "./project.js";
export { blameConfig, describeConfig } from "./report.js";
export { ConfigResolver, type ResolverOptions } from "./resolver.js";
export type { SettingValues } from "./schema.js";
