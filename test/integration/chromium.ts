import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { run } from "../support/commands.js";

/** Chromium may reach only the servers that a test starts. */
const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** Starts the system's Chromium, headless. The variable CHROMIUM can name another. */
export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? run("sh", ["-c", "command -v chromium"]).stdout.trim();
  assert.ok(executablePath, "install chromium, or set CHROMIUM to its path");
  return chromium.launch({ executablePath, args: OFFLINE });
}
