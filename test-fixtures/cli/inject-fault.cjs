// Preloaded into the command, to bring about a real fault at an exact moment.
// FAULT names a function of node:fs, a text that its arguments must contain, and the code to run before the call.
const fs = require("node:fs");
const { isMainThread } = require("node:worker_threads");

const { call, when, action, occurrence } = JSON.parse(process.env.FAULT);
const original = fs[call];
let seen = 0;
fs[call] = function (...args) {
  if (args.join(" ").includes(when) && ++seen === occurrence)
    new Function("fs", "isMainThread", action)(fs, isMainThread);
  return original.apply(this, args);
};
