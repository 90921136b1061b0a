import assert from "node:assert/strict";
import { once } from "node:events";
import { deflateSync } from "node:zlib";
import type { Page } from "playwright-core";
import { NCL_FMT, start } from "../../support/commands.js";

/** Runs `ncl-fmt --playground` until it has printed its address. */
export async function startPlayground(args = ["--port", "0"], launcher = NCL_FMT) {
  const { child, finished } = start(process.execPath, [launcher, "--playground", ...args], { timeout: 900_000 });
  const printed = await Promise.race([once(child.stdout, "data").then(String), finished.then(({ stderr }) => stderr)]);
  const address = /http:\S+/.exec(printed)?.[0];
  assert.ok(address, printed);
  return { address, stop: () => (child.kill(), finished) };
}

/** Written apart from the page's own code, so that a change which would break people's links fails a test. */
export const fragmentOf = (state: object) => `#v1.${deflateSync(JSON.stringify(state)).toString("base64url")}`;

export const editor = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });

/** The lines that an editor has drawn, which are all of them for a short text. */
export async function textIn(page: Page, name: string) {
  const lines = editor(page, name).locator("> .cm-line");
  return (await lines.allTextContents()).join("\n");
}

export async function paste(page: Page, name: string, text: string) {
  await editor(page, name).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await editor(page, name).evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}
