import assert from "node:assert/strict";
import { nickel, nickelOutput, recheck } from "../recheck/nickel.js";
import { bothOrders, HARMFUL, HARMLESS } from "./order-cases.js";

recheck("a swap that the check accepts keeps the value", HARMLESS, (program) => {
  const [written, swapped] = bothOrders(program);
  assert.equal(nickelOutput("export", swapped), nickelOutput("export", written));
});

recheck("a swap that the check refuses changes it", HARMFUL, ([program]) => {
  const [written, swapped] = bothOrders(program);
  assert.notEqual(nickel(["export"], { input: swapped }).stdout, nickelOutput("export", written));
});
