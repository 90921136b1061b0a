import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { run } from "../test/support/commands.js";

/** Starts the system's Chromium, headless. The variable CHROMIUM can name another. */
export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? run("sh", ["-c", "command -v chromium"]).stdout.trim();
  assert.ok(executablePath, "install chromium, or set CHROMIUM to its path");
  return chromium.launch({ executablePath });
}
