const encoder = new TextEncoder();

export function toUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Undefined unless all the bytes are UTF-8. A byte order mark is kept. */
export function fromUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/** For bytes that are not UTF-8: the first wrong one, and its offset in `text`, where U+FFFD stands for each. */
export function firstInvalidByte(bytes: Uint8Array): { text: string; offset: number; byte: number } {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  for (let from = 0, at = 0; ;) {
    const offset = text.indexOf("\ufffd", from);
    at += toUtf8(text.slice(from, offset)).length;
    const wasWritten = bytes[at] === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd;
    if (!wasWritten) return { text, offset, byte: bytes[at] };
    at += 3;
    from = offset + 1;
  }
}
