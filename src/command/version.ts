import { LAUNCHER } from "../hosts/node/launcher.js";

export function packageVersion(): string {
  return (JSON.parse(LAUNCHER.read("package.json").toString()) as { version: string }).version;
}
