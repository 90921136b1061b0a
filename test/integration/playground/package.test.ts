import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { after, test } from "node:test";
import { scratch } from "../../support/scratch.js";
import { launchChromium } from "../chromium.js";
import { eventually } from "../eventually.js";
import { cloneOfProject, must } from "../support.js";
import { fragmentOf, startPlayground, textIn } from "./support.js";

const clone = cloneOfProject();
const tarball = clone.path(must(clone, "npm ci --ignore-scripts >&2 && npm pack").trim().split("\n").at(-1)!);
const project = scratch({ "package.json": "{}" });
must(project, 'npm install "$TARBALL"', { env: { TARBALL: tarball } });

const browser = await launchChromium();
after(() => browser.close());

async function assertFormatsAt(address: string) {
  const page = await browser.newPage();
  await page.goto(address + fragmentOf({ input: "{a=1}" }));
  await eventually(() => textIn(page, "Formatted output"), "{ a = 1 }\n");
}

test("the playground works from a packed and installed package", async (context) => {
  const { address, stop } = await startPlayground(["--port", "0"], project.path("node_modules/.bin/ncl-fmt"));
  context.after(stop);
  await assertFormatsAt(address);
});

test("its folder works below any path of a plain web server", async (context) => {
  const types = { html: "text/html", js: "text/javascript", css: "text/css" };
  const server = createServer(({ url }, response) => {
    response.setHeader("content-type", types[url!.split(".").at(-1)!] ?? "application/octet-stream");
    readFile(project.path("node_modules", url!)).then(
      (content) => response.end(content),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  context.after(() => server.close().closeAllConnections());
  await assertFormatsAt(
    `http://127.0.0.1:${(server.address() as AddressInfo).port}/ncl-fmt/dist/playground/index.html`,
  );
});
