import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsync,
  fsyncSync,
  ftruncateSync,
  openSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { FormatError } from "../core/errors/index.js";
import { readBytes } from "./read.js";
import { causeOf, errorCode, failure } from "./system-errors.js";
import { keepTemporary, removeTemporary, trackTemporary, uniqueName } from "./temporary.js";

interface Replacement {
  /** The file itself, past any symbolic links. */
  target: string;
  original: Uint8Array;
  content: Uint8Array;
}

/** Renaming fails thus over a file that is a mount point, or that another program holds open on Windows. */
const RENAME_IMPOSSIBLE = new Set(["EBUSY", "EXDEV", "EPERM"]);

/** Gives the file new content if it still holds `original`. When this throws, the file is as it was. */
export async function replaceFile(path: string, original: Uint8Array, content: Uint8Array): Promise<void> {
  try {
    const replacement = { target: realpathSync.native(path), original, content };
    const stats = statSync(replacement.target);
    requireWritable(replacement.target, "the file is read-only");
    requireWritable(dirname(replacement.target), "its folder is read-only");
    const renamed = stats.nlink <= 1 && (await replaceByRenaming(replacement, stats));
    if (!renamed) replaceInPlace(replacement);
  } catch (error) {
    if (errorCode(error) === "ENOENT") throw new FormatError("the file was removed while it was being formatted");
    throw failure("write the file", error);
  }
}

/** Renaming would replace a read-only file without complaint, so ask first. */
function requireWritable(path: string, refusal: string): void {
  try {
    accessSync(path, constants.W_OK);
  } catch (error) {
    const code = errorCode(error);
    if (code !== "EACCES" && code !== "EPERM") throw error;
    throw new FormatError(`cannot write the file: permission denied, ${refusal}`);
  }
}

/** Compares content, since a quick edit can keep both the size and the time stamp. */
function requireUnchanged({ target, original }: Replacement): void {
  if (statSync(target).size === original.length && readBytes(target).equals(original)) return;
  throw new FormatError("the file changed on disk while it was being formatted, so it was not overwritten");
}

/** Atomic. Returns false where a new file cannot stand in for the old one. */
async function replaceByRenaming(replacement: Replacement, stats: Stats): Promise<boolean> {
  const temporary = join(dirname(replacement.target), `.ncl-fmt-${uniqueName()}.tmp`);
  trackTemporary(temporary);
  try {
    const descriptor = openSync(temporary, "wx", 0o600);
    try {
      overwrite(descriptor, replacement.content);
      if (!copyOwnerAndMode(descriptor, stats)) return false;
      await flush(descriptor);
    } finally {
      closeSync(descriptor);
    }
    requireUnchanged(replacement);
    renameSync(temporary, replacement.target);
    keepTemporary(temporary);
    return true;
  } catch (error) {
    if (RENAME_IMPOSSIBLE.has(errorCode(error) ?? "")) return false;
    throw error;
  } finally {
    removeTemporary(temporary);
  }
}

function copyOwnerAndMode(descriptor: number, { uid, gid, mode }: Stats): boolean {
  try {
    const created = fstatSync(descriptor);
    // The owner goes first, because changing it clears the set-user-ID bit.
    if (created.uid !== uid || created.gid !== gid) fchownSync(descriptor, uid, gid);
    fchmodSync(descriptor, mode & 0o7777);
    return true;
  } catch {
    return false;
  }
}

/** Waits off the main thread, which meanwhile formats the next files. */
function flush(descriptor: number): Promise<void> {
  return new Promise((resolve, reject) => {
    fsync(descriptor, (error) => (error && !isFlushUnsupported(error) ? reject(error) : resolve()));
  });
}

/** Some network and virtual file systems cannot flush. */
function isFlushUnsupported({ syscall, code }: NodeJS.ErrnoException): boolean {
  return syscall === "fsync" && (code === "EINVAL" || code === "ENOTSUP" || code === "ENOSYS");
}

/** Keeps the inode, and so its links and owner. Synchronous, so that no signal handler runs half-way through. */
function replaceInPlace(replacement: Replacement): void {
  const { target, original, content } = replacement;
  const shortName = [...basename(target)].slice(0, 50).join("");
  const safetyCopy = join(dirname(target), `${shortName}.${uniqueName()}.ncl-fmt-backup`);
  trackTemporary(safetyCopy);
  try {
    writeDurably(openSync(safetyCopy, "wx", 0o600), original);
    requireUnchanged(replacement);
    const descriptor = openSync(target, "r+");
    try {
      writeDurably(descriptor, content);
    } catch (error) {
      restore(replacement, safetyCopy);
      throw error;
    }
  } finally {
    removeTemporary(safetyCopy);
  }
}

function restore({ target, original }: Replacement, safetyCopy: string): void {
  try {
    writeDurably(openSync(target, "r+"), original);
  } catch (error) {
    keepTemporary(safetyCopy);
    throw new FormatError(`cannot write or restore the file: ${causeOf(error)}; its content is safe in ${safetyCopy}`);
  }
}

/** Closes the descriptor. */
function writeDurably(descriptor: number, content: Uint8Array): void {
  try {
    overwrite(descriptor, content);
    fsyncSync(descriptor);
  } catch (error) {
    if (!isFlushUnsupported(error as NodeJS.ErrnoException)) throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** Truncates last, so that the file keeps its blocks and the old content fits again on a full disk. */
function overwrite(descriptor: number, content: Uint8Array): void {
  for (let done = 0; done < content.length;) {
    done += writeSync(descriptor, content, done, content.length - done, done);
  }
  ftruncateSync(descriptor, content.length);
}
