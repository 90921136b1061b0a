// Makes release/ from the built package: the single executable for this platform, its archive and a checksum.
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { addEvaluator, EXTENSION, nodeLicence, writeArchive } from "./archive.js";
import { requireSuitableNode, writeExecutable } from "./inject.js";

const executable = join("release", `ncl-fmt${EXTENSION}`);
const scratch = join("release", "scratch");

rmSync("release", { recursive: true, force: true });
mkdirSync(scratch, { recursive: true });
try {
  requireSuitableNode();
  const licence = nodeLicence();
  await writeExecutable(executable, scratch);
  addEvaluator("release");
  console.log(`Wrote ${executable}`);
  console.log(`Wrote ${writeArchive(executable, licence, scratch)} and its .sha256`);
} catch (error) {
  console.error(`The executable was not built: ${(error as Error).message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
