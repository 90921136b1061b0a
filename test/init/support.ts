import assert from "node:assert/strict";
import { format, type FormatOptions } from "ncl-fmt";
import { parse } from "yaml";
import { scratch, type Scratch } from "../support/scratch.js";

const service = (index: number) => `service_${index} = {
  name = "web",
  replica_count = ${index},
  labels = { tier = "front", zones = ["east", "west"] },
  ports = std.array.map (fun port => {
    number = port,
    protocol = 'Tcp,
  }) [80, 443],
  volumes = [{
    path = "/data",
  }],
},
`;

export const SERVICES = `{\n${Array.from({ length: 12 }, (_, index) => service(index)).join("")}}`;
const NAMES = `[\n${Array.from({ length: 150 }, (_, index) => `name${"x".repeat((index * index) % 7)}`).join(",\n")}\n]`;

export async function formattedWith(options: FormatOptions) {
  return scratch({ "services.ncl": await format(SERVICES, options), "lib/names.ncl": await format(NAMES, options) });
}

/** Runs --init, which must succeed, and reads the configuration that it wrote. */
export function init(dir: Scratch, ...args: string[]) {
  const { status, stdout, stderr } = dir.nclFmt(["--init", ...args]);
  assert.equal(status, 0, stderr);
  return { config: parse(dir.read(".ncl-fmtrc")), stdout, stderr };
}
