#!/usr/bin/env node
const { packageLauncher, run } = require("./load.js");

run("ncl-fmt", packageLauncher());
