import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface Sample {
  /** On the wall clock, in milliseconds. */
  time: number;
  /** In milliseconds, over all threads. NaN without GNU time. */
  cpu: number;
  /** Peak resident memory in MB. NaN without GNU time. */
  memory: number;
}

/** Does the work once. Whatever it must prepare stays outside the sample. */
export type Contender = () => Sample | Promise<Sample>;

export const SCRATCH = mkdtempSync(join(tmpdir(), "ncl-fmt-bench-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

const launcher = (name: string): string[] => [
  process.execPath,
  fileURLToPath(new URL(`../bin/${name}.js`, import.meta.url)),
];
export const NCL_FMT = launcher("ncl-fmt");
export const NCL_EVAL = launcher("ncl-eval");

// Extra certificates add about 50 ms to every Node process, and have nothing to do with formatting.
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const GNU_TIME = ["/usr/bin/time", "gtime"].find((name) => spawnSync(name, ["-f", "%M", "true"]).status === 0);

export function execute(
  [program, ...args]: readonly string[],
  cwd?: string,
): { status: number | null; output: string } {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env: ENVIRONMENT, maxBuffer: 2 ** 30 });
  return { status, output: error ? error.message : `${stdout}${stderr}` };
}

/** Times a whole process. A failed one throws, since it may have skipped the work. */
export function timeProcess(command: readonly string[], cwd?: string): Sample {
  const usageFile = join(SCRATCH, "usage");
  const start = performance.now();
  const { status, output } = execute(
    GNU_TIME ? [GNU_TIME, "-f", "%U %S %M", "-o", usageFile, ...command] : command,
    cwd,
  );
  const time = performance.now() - start;
  if (status !== 0) throw new Error(`${command.slice(0, 3).join(" ")} exited with ${status}: ${output.slice(0, 200)}`);
  const [user, system, kilobytes] = existsSync(usageFile) ? readFileSync(usageFile, "utf8").split(" ").map(Number) : [];
  return { time, cpu: (user + system) * 1000, memory: kilobytes / 1024 };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the contenders in turn, round after round, so that a busy spell of the machine falls on all alike. */
export async function alternate(contenders: Record<string, Contender>, rounds: number): Promise<Map<string, Sample[]>> {
  const samples = new Map(Object.keys(contenders).map((name) => [name, [] as Sample[]]));
  for (let round = 0; round < rounds; round++) {
    for (const [index, [name, contender]] of Object.entries(contenders).entries()) {
      try {
        if (samples.has(name)) samples.get(name)!.push(await contender());
      } catch (error) {
        if (index === 0) throw error;
        console.error(`${name} is left out of this row: ${(error as Error).message}`);
        samples.delete(name);
      }
    }
  }
  return samples;
}
