// `node save-bytecode.js COMMAND` saves that command's bytecode for this Node. The build and the Nix derivation run it.
const launcher = require("./load.js").packageLauncher();

/** @type {{ saveBytecode(command: string): void }} */ (launcher.load("save-bytecode")).saveBytecode(process.argv[2]);
