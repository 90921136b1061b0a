import { fileURLToPath } from "node:url";

/** Every bundle lies directly in dist/. Tests run this source too, and it then uses those bundles. */
export const PACKAGE_FOLDER = fileURLToPath(
  new URL(import.meta.url.endsWith(".ts") ? "../../.." : "..", import.meta.url),
);
