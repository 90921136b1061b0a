#!/usr/bin/env node
import "../dist/ncl-fmt.js";
