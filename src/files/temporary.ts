// Removes temporary files when the process is interrupted or exits.
import { rmSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const temporaryFiles = new Set<string>();
let catchingSignals = false;

/** A name part that no other run will pick. Files are opened with "wx", so a clash could only fail, not harm. */
export function uniqueName(): string {
  return `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
}

/** Call before creating the file, so that there is no moment when a signal would leave it behind. */
export function trackTemporary(path: string): void {
  temporaryFiles.add(path);
  if (catchingSignals) return;
  catchingSignals = true;
  for (const signal of SIGNALS) process.on(signal, endBySignal);
  process.on("exit", removeAll);
}

/** The file has been renamed, or must outlive the run. */
export function keepTemporary(path: string): void {
  temporaryFiles.delete(path);
}

export function removeTemporary(path: string): void {
  if (!temporaryFiles.delete(path)) return;
  try {
    rmSync(path, { force: true });
  } catch {
    // Whatever stops the removal has stopped the write too, and that is the error to report.
  }
}

/** A caught signal waits for the event loop. Call this before long synchronous work, so that Ctrl-C acts at once. */
export async function releaseSignals(): Promise<void> {
  if (!catchingSignals) return;
  // Two turns include a poll, which delivers any signal that is already waiting.
  await nextTurn();
  await nextTurn();
  if (temporaryFiles.size === 0) stopCatching();
}

function stopCatching(): void {
  catchingSignals = false;
  for (const signal of SIGNALS) process.off(signal, endBySignal);
  process.off("exit", removeAll);
}

function removeAll(): void {
  temporaryFiles.forEach(removeTemporary);
}

function endBySignal(signal: NodeJS.Signals): void {
  removeAll();
  stopCatching();
  // Windows can raise only the other two.
  process.kill(process.pid, signal === "SIGHUP" && process.platform === "win32" ? "SIGTERM" : signal);
}
