import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_ROOT } from "./commands.js";

/** The code blocks in one language on a page of docs/, or only those under one `##` heading. */
export function codeBlocks(page: string, language: string, heading?: string) {
  const text = readFileSync(join(PROJECT_ROOT, "docs", page), "utf8");
  const section = heading ? text.split(/^## /m).find((part) => part.startsWith(`${heading}\n`)) : text;
  const blocks = [...(section ?? "").matchAll(/^```(\w*)\n(.*?)^```$/gms)].filter((block) => block[1] === language);
  assert.ok(blocks.length > 0, `${page} has no ${language} block under "${heading}"`);
  return blocks.map((block) => block[2]);
}
