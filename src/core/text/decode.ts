import { firstInvalidByte, fromUtf8 } from "../../../src-common/utf8.js";
import { FormatError, placeAt } from "../errors/index.js";

export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be";

export interface DecodedText {
  /** Without a byte order mark. */
  text: string;
  encoding: Encoding;
}

const LONE_SURROGATE = /\p{Surrogate}/u;

/** Reads UTF-8, or UTF-16 with a byte order mark. Never replaces a byte: anything else throws, naming `file`. */
export function decode(data: Uint8Array, file?: string): DecodedText {
  const decoded = decodeBytes(data, file);
  requireLineFeeds(decoded.text, file);
  return decoded;
}

/** With classic Mac OS line endings, a comment on the first line would silently swallow the whole file. */
function requireLineFeeds(text: string, file: string | undefined): void {
  if (text.includes("\n") || text.indexOf("\r") === text.lastIndexOf("\r")) return;
  const place = placeAt(text, text.indexOf("\r"), file);
  throw new FormatError("the lines end in a lone carriage return; save the file with LF or CRLF line endings", place);
}

function decodeBytes(bytes: Uint8Array, file: string | undefined): DecodedText {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);

  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
    throw new FormatError("the text is in UTF-32; save it as UTF-8", { file });
  }
  if (startsWith(0xff, 0xfe)) return decodeUtf16(bytes.subarray(2), "utf-16le", file);
  if (startsWith(0xfe, 0xff)) return decodeUtf16(bytes.subarray(2), "utf-16be", file);
  if (looksLikeUtf16(bytes)) {
    throw new FormatError("the text looks like UTF-16 without a byte order mark; save it as UTF-8", { file });
  }
  if (startsWith(0xef, 0xbb, 0xbf)) return { text: decodeUtf8(bytes.subarray(3), file), encoding: "utf-8-bom" };
  return { text: decodeUtf8(bytes, file), encoding: "utf-8" };
}

function decodeUtf8(bytes: Uint8Array, file: string | undefined): string {
  const valid = fromUtf8(bytes);
  if (valid !== undefined) return valid;
  const { text, offset, byte } = firstInvalidByte(bytes);
  throw new FormatError(
    `the byte 0x${byte.toString(16).toUpperCase()} is not UTF-8; ` +
      "this looks like a legacy encoding such as Windows-1252 or Shift JIS, so save the file as UTF-8",
    placeAt(text, offset, file),
  );
}

function decodeUtf16(bytes: Uint8Array, encoding: "utf-16le" | "utf-16be", file: string | undefined): DecodedText {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // TextDecoder would replace half a character, and not say where.
  let text = "";
  for (let at = 0; at + 1 < bytes.length; at += 2)
    text += String.fromCharCode(view.getUint16(at, encoding === "utf-16le"));
  const damage = LONE_SURROGATE.exec(text)?.index ?? (bytes.length % 2 === 1 ? text.length : undefined);
  if (damage === undefined) return { text, encoding };
  throw new FormatError("the text is marked as UTF-16, but has half a character here", placeAt(text, damage, file));
}

/** Source code starts mostly in ASCII, which UTF-16 writes with a zero in every other byte. */
function looksLikeUtf16(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, 64);
  if (start.length < 4 || (start[0] === 0) === (start[1] === 0)) return false;
  const side = start[0] === 0 ? 0 : 1;
  return start.filter((byte, index) => byte === 0 && index % 2 === side).length >= Math.max(2, start.length / 4);
}
