// The page's state as the fragment of its address: "#v1." and then JSON, deflated, in base64url.
import { BUILT_IN_STYLES } from "../../../src/core/format/query-files.js";
import { MAX_INDENT, NEWEST_EDITION } from "../../../src/core/format/settings.js";
import type { Setup } from "../jobs.js";

/** How the output is shown: as it is, or as a diff from the input or from the standard style. */
export type View = "text" | "input" | "standard";

export interface State extends Setup {
  view: View;
}

export const BLANK: State = {
  input: "",
  query: "",
  style: "standard",
  edition: NEWEST_EDITION,
  lineWidth: "off",
  indent: 2,
  reflow: false,
  enable: [],
  disable: [],
  view: "text",
};

/** What a key that a link lacks stands for. A link from before editions must go on showing the same output. */
const IF_MISSING: State = { ...BLANK, edition: 1 };

const PREFIX = "#v1.";
/** Of the JSON. Browsers refuse much longer addresses, and a short link must not unpack to gigabytes. */
const MAX_BYTES = 1_000_000;

const isText = (value: unknown): boolean => typeof value === "string";
const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) > 0;
const isNames = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const IS_VALID: Record<keyof State, (value: unknown) => boolean> = {
  input: isText,
  query: isText,
  style: (value) => BUILT_IN_STYLES.has(value as string),
  edition: (value) => isCount(value) && value <= NEWEST_EDITION,
  lineWidth: (value) => value === "off" || isCount(value),
  indent: (value) => value === "tab" || (isCount(value) && value <= MAX_INDENT),
  reflow: (value) => typeof value === "boolean",
  enable: isNames,
  disable: isNames,
  view: (value) => value === "text" || value === "input" || value === "standard",
};

/** Throws RangeError if the state is too large. */
export async function toFragment(state: State): Promise<string> {
  const json = state.input.length > MAX_BYTES ? undefined : new Blob([JSON.stringify(state)]);
  if (json === undefined || json.size > MAX_BYTES) throw new RangeError("Too large for a link");
  const deflated = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(deflated), (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Undefined if the fragment is damaged. */
export async function fromFragment(fragment: string): Promise<State | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const binary = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const stored = JSON.parse(await inflate(Uint8Array.from(binary, (char) => char.charCodeAt(0))));
    const entries = Object.entries(IF_MISSING).map(([key, fallback]) => [key, stored[key] ?? fallback] as const);
    const isValid = entries.every(([key, value]) => IS_VALID[key as keyof State](value));
    return isValid ? (Object.fromEntries(entries) as unknown as State) : undefined;
  } catch {
    return undefined;
  }
}

function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output): void {
      size += chunk.length;
      if (size > MAX_BYTES) output.error();
      else output.enqueue(chunk);
    },
  });
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(inflated.pipeThrough(limit)).text();
}
