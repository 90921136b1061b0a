// Bundles ncl-fmt/browser as a web project would, with no polyfill, and runs it in headless Chromium.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { createRequire } from "node:module";
import { after, before, test } from "node:test";
import { build } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { nclFmt, PROJECT_ROOT } from "../support/commands.js";
import { launchChromium } from "./chromium.js";

const ENTRY = `
  import * as ncl from "ncl-fmt/browser";
  Object.assign(globalThis, { ncl, wasm: { runtime: "/web-tree-sitter.wasm", grammar: "/tree-sitter-nickel.wasm" } });`;
const TIGHT_COMMAS = '("," @append_antispace)';

const served = new Map<string, Uint8Array>();
const server = createServer(({ url = "" }, response) => {
  response.setHeader("content-type", url.endsWith(".js") ? "text/javascript" : "text/html");
  response.end(served.get(url) ?? '<script src="/bundle.js"></script>');
});
let browser: Browser;
let page: Page;

before(async () => {
  const { outputFiles, warnings } = await build({
    stdin: { contents: ENTRY, resolveDir: PROJECT_ROOT },
    bundle: true,
    platform: "browser",
    write: false,
    logOverride: { "direct-eval": "silent" },
  });
  assert.deepEqual(warnings, []);
  served.set("/bundle.js", outputFiles[0].contents);
  for (const name of ["web-tree-sitter.wasm", "tree-sitter-nickel.wasm"]) {
    served.set(`/${name}`, readFileSync(createRequire(import.meta.url).resolve(`ncl-fmt/${name}`)));
  }
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  browser = await launchChromium();
  page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});

after(async () => {
  await browser?.close();
  server.close();
});

const json = JSON.stringify;
const inPage = (body: string) => page.evaluate(`(async () => { ${body} })()`);
const failureOf = (body: string) =>
  inPage(`try { ${body} } catch (e) { return [e.name, e.file, e.position?.line, e.message].join("|"); }`);

test("format gives what the command gives", async () => {
  const input = '{"日本"={a=[1,2,3],b="wide enough to need a break"},c=fun x=>x}';
  const { stdout } = nclFmt(["--no-config", "--style", "compact", "--line-width", "40"], { input });
  assert.equal(await inPage(`return ncl.format(${json(input)}, { wasm, style: "compact", lineWidth: 40 })`), stdout);
});

test("a formatter takes bytes, and queries as text", async () => {
  const output = await inPage(`
    const [runtime, grammar] = await Promise.all(Object.values(wasm).map(async (url) => (await fetch(url)).arrayBuffer()));
    const own = await ncl.createFormatter({ wasm: { runtime, grammar }, queries: [${json(TIGHT_COMMAS)}] });
    const whole = await ncl.createFormatter({ wasm, style: '("," @prepend_space)' });
    return [own.format("[1 , 2]"), whole.format("[1, 2]")];`);
  assert.deepEqual(output, ["[1,2]\n", "[1 ,2]\n"]);
});

test("the value check reads imports from the given files", async () => {
  // Dropping the sign changes the program, and here keeps its value.
  const options = `wasm, verify: "value", filePath: "app/main.ncl", queries: ['("-" @delete)']`;
  const call = (n: string) => `ncl.format('-(import "n.ncl")', { ${options}, files: { "app/n.ncl": "${n}" } })`;
  assert.equal(await inPage(`return ${call("0")}`), '(import "n.ncl")\n');
  assert.match(String(await failureOf(`await ${call("1")}`)), /^MeaningError/);
});

test("extends and .editorconfig are read from the given files", async () => {
  const files = {
    "node_modules/team/.ncl-fmtrc": "editorconfig: true",
    ".editorconfig": "[app/*.ncl]\nindent_size = 5",
  };
  const options = `wasm, extends: "team", filePath: "app/a.ncl", files: ${json(files)}`;
  assert.equal(await inPage(`return ncl.format("[\\n1]", { ${options} })`), "[\n     1\n]\n");
});

test("errors name their place and cause", async () => {
  for (const [call, expected] of [
    ['ncl.format("{\\n a = }", { wasm })', /^ParseError\|\|2\|/],
    ['ncl.format("1", { wasm, queries: ["", "\\n(nope) @leaf"] })', /^QueryError\|\/queries\[1\]\|2\|/],
    ['ncl.format("1", { wasm, style: "compcat" })', /^ConfigError.*Did you mean "compact"/],
    ['ncl.format("1", { wasm: { ...wasm, grammar: "/typo.wasm" } })', /typo\.wasm, is not a WebAssembly file/],
    ['ncl.format("1", {})', /^TypeError.*wasm\.runtime must be/],
  ] as const) {
    assert.match(String(await failureOf(`await ${call}`)), expected);
  }
});

test("a program evaluates, with imports, data formats, regular expressions and hashes", async () => {
  const files = {
    "app/main.ncl": `{
      data = [import "a.yaml", import "../b.toml"],
      matches = std.string.is_match "^\\\\w+$" "é",
      hashes = std.array.map (fun kind => std.hash kind "é") ['Md5, 'Sha1, 'Sha256, 'Sha512],
      base64 = std.string.base64_encode 'Standard "é",
    }`,
    "app/a.yaml": "a: 1",
    "b.toml": "b = 2",
  };
  assert.deepEqual(await inPage(`return ncl.Program.fromFiles("app/main.ncl", { files: ${json(files)} }).evaluate()`), {
    data: [{ a: 1 }, { b: 2 }],
    matches: true,
    hashes: ["md5", "sha1", "sha256", "sha512"].map((kind) => createHash(kind).update("é").digest("hex")),
    base64: "w6k=",
  });
});

test("endless programs end with an error", async () => {
  const failure = (text: string) =>
    failureOf(`ncl.Program.fromText(${json(text)}, { budget: { milliseconds: 500 } }).evaluate()`);
  assert.match(String(await failure("let rec f = fun n => 1 + f n in f 0")), /^NickelError.*recursion is too deep/);
  const slow = "let rec f = fun n => if n == 0 then 0 else f (n - 1) + f (n - 1) in f 99";
  assert.match(String(await failure(slow)), /^NickelError.*time budget of 500 ms/);
});

test("it runs in a web worker", async () => {
  const worker = `importScripts("/bundle.js");
    ncl.format("[1,2]", { wasm }).then((text) => postMessage([text, ncl.Program.fromText(text).evaluate()]), postMessage);`;
  served.set("/worker.js", Buffer.from(worker));
  const reply =
    'return new Promise((onmessage, onerror) => Object.assign(new Worker("/worker.js"), { onmessage, onerror }))';
  assert.deepEqual(await inPage(`${reply}.then(({ data }) => data)`), ["[1, 2]\n", [1, 2]]);
});
