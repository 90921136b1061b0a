#!/usr/bin/env node
import("../dist/ncl-eval.js");
