#!/usr/bin/env node
require("./load.js")("ncl-fmt").command.main(process.argv.slice(2));
