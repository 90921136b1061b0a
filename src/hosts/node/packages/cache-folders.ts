import { posix, win32 } from "node:path";

/**
 * The folder in which Nickel keeps fetched packages. On macOS and Windows a second one follows: earlier releases of
 * ncl-eval fetched into it, so it is still read.
 */
export function cacheFolders(platform: NodeJS.Platform, environment: NodeJS.ProcessEnv, home: string): string[] {
  const { LOCALAPPDATA, XDG_CACHE_HOME } = environment;
  if (platform === "win32") {
    const local = LOCALAPPDATA ?? win32.join(home, "AppData", "Local");
    return [win32.join(local, "nickel-lang", "nickel", "cache"), win32.join(local, "nickel")];
  }
  if (platform === "darwin") {
    return ["org.nickel-lang.nickel", "nickel"].map((name) => posix.join(home, "Library", "Caches", name));
  }
  const base = XDG_CACHE_HOME && posix.isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : posix.join(home, ".cache");
  return [posix.join(base, "nickel")];
}
