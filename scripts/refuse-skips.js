// A reporter for Node's test runner, which fails the run if a test was skipped. See `--refuse-skips` in test.js.

/** @param {AsyncIterable<import("node:test/reporters").TestEvent>} events */
export default async function* refuseSkips(events) {
  for await (const { type, data } of events) {
    if (type !== "test:pass" || data.skip === undefined) continue;
    process.exitCode = 1;
    yield `This test may not be skipped: "${data.name}" (${data.skip})\n`;
  }
}
