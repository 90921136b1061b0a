// The engine works on LF alone. A carriage return before a CRLF is text, and such a line's ending is left as it is.

export function toLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/(?<!\r)\r\n/g, "\n") : text;
}

/** Gives `text` the line ending of the first line of `model`. */
export function withLineEndingOf(model: string, text: string): string {
  return /(?<!\r)\r?\n/.exec(model)?.[0] === "\r\n" ? text.replace(/(?<!\r)\n/g, "\r\n") : text;
}
