import { type Data, numberText } from "./data.js";

/** `lineStart` is the line break and indentation before a closing bracket, or empty for everything on one line. */
function write(data: Data, lineStart: string): string {
  if (data === null || typeof data === "boolean" || typeof data === "string") return JSON.stringify(data);
  if (!Array.isArray(data) && !(data instanceof Map)) return numberText(data);
  const inner = lineStart && `${lineStart}  `;
  let text = "";
  if (Array.isArray(data)) {
    for (const element of data) text += (text && ",") + inner + write(element, inner);
    return text ? `[${text}${lineStart}]` : "[]";
  }
  const colon = lineStart ? ": " : ":";
  for (const [name, value] of data) text += (text && ",") + inner + JSON.stringify(name) + colon + write(value, inner);
  return text ? `{${text}${lineStart}}` : "{}";
}

/** Without a final line break. */
export function writeJson(data: Data, compact = false): string {
  return write(data, compact ? "" : "\n");
}
