// Standard, padded base64 of a text's UTF-8. `btoa` and `atob` work on strings that have one character for each byte.
import { fromUtf8, toUtf8 } from "../../../src-common/utf8.js";

const MAX_ARGUMENTS = 8192;

export function toBase64(text: string): string {
  const bytes = toUtf8(text);
  let binary = "";
  for (let at = 0; at < bytes.length; at += MAX_ARGUMENTS) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + MAX_ARGUMENTS));
  }
  return btoa(binary);
}

/** Takes the URL-safe alphabet too, and needs no padding. Undefined unless the result is UTF-8. */
export function fromBase64(encoded: string): string | undefined {
  let binary: string;
  try {
    binary = atob(encoded.replaceAll("-", "+").replaceAll("_", "/"));
  } catch {
    return undefined;
  }
  return fromUtf8(new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at)));
}
