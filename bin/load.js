// Loads a bundled command together with the bytecode that the build saved for it.
const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

/** @type {(name: string, filename: string) => Buffer} */
function readBundle(name, filename) {
  try {
    return readFileSync(filename);
  } catch (error) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (error);
    const notBuilt =
      "this copy was not built, since its install scripts did not run.\n" +
      "In a clone, run `npm ci && npm pack`, and install the .tgz file that this makes.";
    console.error(`${name}: ${code === "ENOENT" ? notBuilt : `cannot read ${filename} (${code})`}`);
    process.exit(2);
  }
}

/**
 * V8 checks only the length of the source. So the file starts with a copy of it, which is quicker than a hash.
 * @type {(file: string, bundle: Buffer) => Buffer | undefined}
 */
function savedBytecode(file, bundle) {
  try {
    const saved = readFileSync(file);
    return saved.subarray(0, bundle.length).equals(bundle) ? saved.subarray(bundle.length) : undefined;
  } catch {
    return undefined;
  }
}

/** @param {string} name */
module.exports = function load(name) {
  const filename = join(__dirname, "..", "dist", `${name}.cjs`);
  // Bytecode suits only the Node that made it. Any other compiles the source.
  const bytecodeFile = `${filename}.${process.version}-${process.platform}-${process.arch}.bytecode`;
  const bundle = readBundle(name, filename);
  const source = `(function (module, require, __filename, __dirname, moduleUrl) {${bundle}\n})`;
  const script = new Script(source, { filename, cachedData: savedBytecode(bytecodeFile, bundle) });
  /** @type {{ exports: any }} */
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, require, filename, dirname(filename), pathToFileURL(filename).href);
  return { command: loaded.exports, script, bundle, bytecodeFile };
};
