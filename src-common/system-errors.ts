const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EBUSY: "another program is using it",
  EDQUOT: "the disk quota is used up",
  EEXIST: "it exists already",
  EFBIG: "the file would be larger than the system allows",
  EIO: "the disk reported an input/output error",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  EMFILE: "too many files are open",
  ENAMETOOLONG: "its name is too long",
  ENOENT: "no such file or folder",
  ENOSPC: "no space is left on the disk",
  ENOTDIR: "part of its path is not a folder",
  ENXIO: "it is a socket or a device, not a regular file",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Why a system call failed, in words and without the path that Node puts in its messages. */
export function causeOf(error: unknown): string {
  const code = errorCode(error);
  if (code !== undefined) return CAUSES[code] ?? `the system reported ${code}`;
  return error instanceof Error ? error.message : String(error);
}
