import { join } from "node:path";
import { PROJECT_ROOT } from "../../support/commands.js";
import { scratch } from "../../support/scratch.js";
import { must } from "../support.js";

/** Builds the .vsix with the documented command and unpacks it. Returns the extension's folder. */
export function packagedExtension() {
  const dir = scratch();
  must(dir, "npm run vscode", { cwd: PROJECT_ROOT });
  must(dir, 'unzip -q "$VSIX"', { env: { VSIX: join(PROJECT_ROOT, "editors", "vscode", "ncl-fmt.vsix") } });
  return dir.path("extension");
}
