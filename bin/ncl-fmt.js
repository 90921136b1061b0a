#!/usr/bin/env node
require("./load.js").command.main(process.argv.slice(2));
