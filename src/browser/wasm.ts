import { ConfigError } from "../core/errors/index.js";

/** The bytes of a .wasm file, or the URL to fetch them from. */
export type WasmSource = Uint8Array | ArrayBuffer | URL | string;

const MAGIC = [0x00, 0x61, 0x73, 0x6d];

const fetched = new Map<string, Promise<Uint8Array>>();

/** @internal `name` is the option's, for errors. Each URL is fetched once, unless that fails. */
export async function wasmBytes(source: WasmSource | undefined, name: string): Promise<Uint8Array> {
  if (source instanceof ArrayBuffer) return requireWasm(new Uint8Array(source), name);
  if (ArrayBuffer.isView(source)) return requireWasm(source, name);
  if (typeof source !== "string" && !(source instanceof URL)) {
    throw new TypeError(`${name} must be the bytes or the URL of a .wasm file`);
  }
  const url = String(source);
  if (!fetched.has(url)) fetched.set(url, download(url, name));
  try {
    return await fetched.get(url)!;
  } catch (error) {
    fetched.delete(url);
    throw error;
  }
}

async function download(url: string, name: string): Promise<Uint8Array> {
  let bytes: ArrayBuffer;
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    bytes = await response.arrayBuffer();
  } catch (error) {
    throw new ConfigError(`cannot fetch ${name} from ${url}: ${(error as Error).message}`);
  }
  return requireWasm(new Uint8Array(bytes), `${name}, from ${url},`);
}

/** Many servers answer a wrong path with their front page. */
function requireWasm(bytes: Uint8Array, name: string): Uint8Array {
  if (MAGIC.every((byte, at) => bytes[at] === byte)) return bytes;
  throw new ConfigError(`${name} is not a WebAssembly file`);
}
