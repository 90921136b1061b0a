/** Below this code unit nothing combines with its neighbour, except a carriage return with a line feed. */
const FIRST_COMBINING = 0x300;
const MAY_COMBINE = /[\u0300-\uffff]|\r\n/;
/** Intl.Segmenter takes time in proportion to its whole input for each segment, so it is fed short windows. */
const WINDOW = 128;

let segmenter: Intl.Segmenter | undefined;

/** Whether each UTF-16 unit of the text is a grapheme cluster of its own. */
export function isSimple(text: string): boolean {
  return !MAY_COMBINE.test(text);
}

/** The complete clusters in a window that starts at a boundary: at least one. */
function clustersFrom(text: string, start: number): string[] {
  segmenter ??= new Intl.Segmenter("en", { granularity: "grapheme" });
  for (let size = WINDOW; ; size *= 2) {
    const splitsPair = (text.codePointAt(start + size - 1) ?? 0) > 0xffff;
    const end = start + size + (splitsPair ? 1 : 0);
    const clusters = Array.from(segmenter.segment(text.slice(start, end)), (part) => part.segment);
    if (end >= text.length) return clusters;
    if (clusters.length > 1) return clusters.slice(0, -1);
  }
}

export function graphemes(text: string): string[] {
  if (isSimple(text)) return text.split("");
  const clusters: string[] = [];
  for (let at = 0; at < text.length;) {
    const unit = text.charCodeAt(at);
    if (unit < FIRST_COMBINING && unit !== 0x0d && !(text.charCodeAt(at + 1) >= FIRST_COMBINING)) {
      clusters.push(text[at++]);
      continue;
    }
    for (const cluster of clustersFrom(text, at)) {
      clusters.push(cluster);
      at += cluster.length;
    }
  }
  return clusters;
}

export function graphemeCount(text: string): number {
  return isSimple(text) ? text.length : graphemes(text).length;
}

/** Maps a UTF-16 offset to the number of clusters before it, or to -1 if it lies inside a cluster. */
export function graphemeIndexer(text: string): (offset: number) => number {
  if (isSimple(text)) return (offset) => offset;
  const indexes = new Int32Array(text.length + 1).fill(-1);
  let offset = 0;
  let count = 0;
  for (const cluster of graphemes(text)) {
    indexes[offset] = count++;
    offset += cluster.length;
  }
  indexes[offset] = count;
  return (at) => indexes[at];
}

/** Splits the text at each occurrence of a non-empty separator that is made of whole clusters. */
export function splitAtClusters(text: string, separator: string): string[] {
  if (isSimple(text)) return text.split(separator);
  const indexAt = graphemeIndexer(text);
  const parts: string[] = [];
  let partStart = 0;
  for (let at = text.indexOf(separator); at !== -1; at = text.indexOf(separator, Math.max(at + 1, partStart))) {
    if (indexAt(at) === -1 || indexAt(at + separator.length) === -1) continue;
    parts.push(text.slice(partStart, at));
    partStart = at + separator.length;
  }
  parts.push(text.slice(partStart));
  return parts;
}
