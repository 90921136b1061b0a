#!/usr/bin/env node
require("./load.js")("ncl-eval");
