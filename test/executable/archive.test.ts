// What `npm run executable` leaves in release/, used as someone without Node would. See `npm run test:executable`.
import assert from "node:assert/strict";
import { chmodSync, copyFileSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { assertCommandsWork, MESSY, must, TIDY } from "../integration/support.js";
import { isInstalled, PROJECT_ROOT, start } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

const { version } = JSON.parse(readFileSync(join(PROJECT_ROOT, "package.json"), "utf8"));
const NAME = `ncl-fmt-${version}-${process.platform}-${process.arch}`;
const EXTENSION = process.platform === "win32" ? ".exe" : "";

const download = scratch();
for (const file of [`${NAME}.tar.gz`, `${NAME}.tar.gz.sha256`]) {
  copyFileSync(join(PROJECT_ROOT, "release", file), download.path(file));
}
must(download, `tar -xzf ${NAME}.tar.gz`);

/** The two commands, moved away from the rest of the archive. */
const bin = scratch();
for (const name of ["ncl-fmt", "ncl-eval"])
  renameSync(download.path(NAME, name + EXTENSION), bin.path(name + EXTENSION));
const NCL_FMT = bin.path(`ncl-fmt${EXTENSION}`);

test("these tests have no Node on the PATH", () => {
  assert.equal(isInstalled("node"), false);
});

test("the checksum is one that the usual tools verify", () => {
  const check = isInstalled("sha256sum") ? "sha256sum" : "shasum -a 256";
  assert.equal(must(download, `${check} -c ${NAME}.tar.gz.sha256`), `${NAME}.tar.gz: OK\n`);
});

test("the archive holds the licences of all that is in the executable", () => {
  assert.match(download.read(`${NAME}/LICENSE`), /MIT/);
  assert.match(download.read(`${NAME}/NODE-LICENSE.txt`), /^Node\.js is licensed[^]*V8[^]*OpenSSL/);
  assert.match(download.read(`${NAME}/THIRD-PARTY-LICENSES.txt`), /^web-tree-sitter \d/m);
  assert.match(download.read(`${NAME}/PLAYGROUND-LICENSES.txt`), /^@codemirror\/view \d/m);
});

test("both commands work from the PATH, with no other file beside them", () => {
  assertCommandsWork(scratch(), "", { env: { PATH: bin.root + delimiter + process.env.PATH } });
  assert.equal(readdirSync(bin.root).length, 2);
});

test("it runs under other V8 flags than it was built with, and takes Node's own flags for its own", () => {
  const dir = scratch();
  const env = { NODE_OPTIONS: "--max-old-space-size=4096" };
  assert.deepEqual(dir.run(NCL_FMT, [], { input: MESSY, env }), { status: 0, stdout: TIDY, stderr: "" });
  assert.equal(dir.run(NCL_FMT, ["--version"]).stdout, `ncl-fmt ${version}\n`);
  assert.match(dir.run(NCL_FMT, ["--eval", "1"]).stderr, /unknown option "--eval"/);
});

test(
  "damaged bytecode inside it gives way to the source",
  { skip: process.platform === "darwin" && "is signed" },
  () => {
    const name = readdirSync(join(PROJECT_ROOT, "dist")).find((name) => /^ncl-fmt\..*bytecode$/.test(name))!;
    const saved = readFileSync(join(PROJECT_ROOT, "dist", name));
    const program = readFileSync(NCL_FMT);
    const start = program.indexOf(saved);
    assert.notEqual(start, -1);
    // The middle of the saved file lies in the copy of the bytecode that V8 is given.
    const at = start + (saved.length >> 1);
    const dir = scratch({ [`damaged${EXTENSION}`]: program.fill(0, at, at + 4096) });
    const damaged = dir.path(`damaged${EXTENSION}`);
    chmodSync(damaged, 0o755);
    assert.deepEqual(dir.run(damaged, [], { input: MESSY }), { status: 0, stdout: TIDY, stderr: "" });
  },
);

test("it formats the Nickel in a Markdown file", () => {
  const page = (code: string) => `# Title\n\n~~~nickel\n${code}~~~\n`;
  assert.equal(scratch().run(NCL_FMT, ["--stdin-filepath", "a.md"], { input: page(MESSY) }).stdout, page(TIDY));
});

test("a team's style can start as a copy of the archive's query, and bring a grammar", () => {
  const dir = scratch({
    "team.scm": download.read(`${NAME}/queries/standard.scm`),
    "own.wasm": readFileSync(join(PROJECT_ROOT, "grammar", "tree-sitter-nickel.wasm")),
  });
  assert.equal(dir.run(NCL_FMT, ["--style", "team.scm"], { input: MESSY }).stdout, TIDY);
  dir.write(".ncl-fmtrc", "languages: { own: { extensions: [own], grammar: ./own.wasm, style: ./bare.scm } }");
  dir.write("bare.scm", '"=" @prepend_space @append_space');
  assert.equal(dir.run(NCL_FMT, ["--stdin-filepath", "a.own"], { input: MESSY }).stdout, "{a = 1}\n");
});

test("it serves the whole playground", async () => {
  const { child, finished } = start(NCL_FMT, ["--playground", "--port", "0"]);
  try {
    const line = await new Promise<string>((resolve) => child.stdout.once("data", resolve).once("end", resolve));
    const [address] = /http:\S+/.exec(line)!;
    const folder = join(PROJECT_ROOT, "dist", "playground");
    for (const name of readdirSync(folder)) {
      const served = Buffer.from(await (await fetch(address + name)).arrayBuffer());
      assert.ok(served.equals(readFileSync(join(folder, name))), name);
    }
  } finally {
    child.kill();
    await finished;
  }
});
