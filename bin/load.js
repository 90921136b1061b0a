// Loads the bundled ncl-fmt command together with the bytecode that the build saved for it.
const { readFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const filename = join(__dirname, "..", "dist", "ncl-fmt.cjs");
// Bytecode suits only the Node that made it. Any other compiles the source.
const bytecodeFile = `${filename}.${process.version}-${process.platform}-${process.arch}.bytecode`;

function savedBytecode() {
  try {
    return readFileSync(bytecodeFile);
  } catch {
    return undefined;
  }
}

const parameters = "module, require, __filename, __dirname, moduleUrl";
const source = `(function (${parameters}) {${readFileSync(filename, "utf8")}\n})`;
const script = new Script(source, { filename, cachedData: savedBytecode() });
const bundle = { exports: {} };
script.runInThisContext()(bundle, require, filename, dirname(filename), pathToFileURL(filename).href);

module.exports = { command: bundle.exports, script, bytecodeFile };
