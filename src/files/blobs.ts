// Reads and writes the contents of files in git's store. A file that git stores through a filter, as git-crypt and
// Git LFS do, passes through that filter. Line endings stay as they are stored.
import { FormatError } from "../core/errors/index.js";
import { git, gitBytes } from "./git.js";
import { MAX_FILE_BYTES } from "./read.js";

export interface Blob {
  id: string;
  /** The file's name from the top of the repository, which decides its filter. */
  name: string;
}

/** Those of the names that have a filter. */
export function filteredNames(top: string, names: readonly string[]): Set<string> {
  const fields = git(top, ["check-attr", "-z", "--stdin", "filter"], { input: names.join("\0") }).split("\0");
  // Each name is answered with three fields: itself, the attribute and its value.
  return new Set(names.filter((_, index) => !["unspecified", "unset", "set"].includes(fields[index * 3 + 2])));
}

/** A blob past the size limit is left out, unread. */
export function readBlobs(top: string, blobs: readonly Blob[]): Map<Blob, Buffer> {
  const contents = new Map<Blob, Buffer>();
  if (blobs.length === 0) return contents;
  const idsOf = (list: readonly Blob[]): { input: string } => ({ input: list.map(({ id }) => `${id}\n`).join("") });
  const answers = git(top, ["cat-file", "--batch-check=%(objectsize)"], idsOf(blobs)).split("\n");
  const sizes = new Map(blobs.map((blob, index) => [blob, Number(answers[index])]));
  const lost = blobs.find((blob) => Number.isNaN(sizes.get(blob)));
  if (lost) throw new FormatError(`git cannot find the content of ${lost.name} in ${top}`);

  const small = blobs.filter((blob) => sizes.get(blob)! <= MAX_FILE_BYTES);
  const filtered = filteredNames(
    top,
    small.map(({ name }) => name),
  );
  const output = gitBytes(top, ["cat-file", "--batch"], idsOf(small));
  let end = -1;
  for (const blob of small) {
    // Each content stands between a line that describes it and a line feed.
    const start = output.indexOf("\n", end + 1) + 1;
    end = start + sizes.get(blob)!;
    // A filtered file needs a call of its own: in a batch git states its unfiltered size, so its end cannot be found.
    const content = filtered.has(blob.name)
      ? gitBytes(top, ["cat-file", "--filters", `--path=${blob.name}`, blob.id])
      : output.subarray(start, end);
    if (content.length <= MAX_FILE_BYTES) contents.set(blob, content);
  }
  return contents;
}

/** Returns the id of the stored content. */
export function writeBlob(top: string, name: string, content: Uint8Array, isFiltered: boolean): string {
  const conversion = isFiltered ? `--path=${name}` : "--no-filters";
  return git(top, ["hash-object", "-w", "--stdin", conversion], { input: content }).trim();
}
