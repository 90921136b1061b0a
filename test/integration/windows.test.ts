// What differs on Windows. It runs there, and elsewhere under Wine with the node.exe that WINDOWS_NODE names.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, closeSync, openSync, rmSync, symlinkSync } from "node:fs";
import { after, before, describe, test } from "node:test";
import { environment, isInstalled, NCL_EVAL, NCL_FMT, run } from "../support/commands.js";
import { scratch, type Scratch } from "../support/scratch.js";
import { MESSY, TIDY } from "./support.js";

const IS_NATIVE = process.platform === "win32";
const { WINDOWS_NODE } = process.env;
const wine = scratch();
const WINE_ENV = { WINEPREFIX: wine.path("prefix"), WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml=" };

/** Wine shows the root as drive Z. */
const windowsPath = (path: string) => (IS_NATIVE ? path : `Z:${path.replaceAll("/", "\\")}`);

/** Under Wine, Node can use files for its standard streams, but no pipes. */
function node(dir: Scratch, args: string[], input = "") {
  const streams = scratch({ in: input });
  const stdio = [
    openSync(streams.path("in"), "r"),
    openSync(streams.path("out"), "w"),
    openSync(streams.path("err"), "w"),
  ];
  const [program, ...words] = IS_NATIVE ? [process.execPath] : ["wine", WINDOWS_NODE!];
  const { status } = spawnSync(program, [...words, ...args], {
    cwd: dir.root,
    stdio,
    env: environment(WINE_ENV),
    timeout: 120_000,
  });
  stdio.forEach((descriptor) => closeSync(descriptor));
  return { status, stdout: streams.read("out"), stderr: streams.read("err") };
}

const nclFmt = (dir: Scratch, args: string[], input?: string) => node(dir, [windowsPath(NCL_FMT), ...args], input);

/** Formats a.ncl while it is open with these flags of libuv's. */
function formatWhileOpen(dir: Scratch, flags: number) {
  const holder = scratch({ "hold.cjs": `require("node:fs").openSync("a.ncl", ${flags})` });
  return node(dir, ["--require", windowsPath(holder.path("hold.cjs")), windowsPath(NCL_FMT), "a.ncl"]);
}

const skip = !IS_NATIVE && !(WINDOWS_NODE && isInstalled("wine")) && "needs Wine, and a node.exe in WINDOWS_NODE";

describe("on Windows", { skip }, () => {
  if (!IS_NATIVE) {
    before(() => {
      // Node refuses Windows 7, which Wine imitates by default.
      assert.equal(spawnSync("winecfg", ["-v", "win10"], { env: environment(WINE_ENV), stdio: "ignore" }).status, 0);
    });
    // Stops the server of this prefix alone.
    after(() => void run("wineserver", ["-k"], { env: WINE_ENV }));
  }

  test("paths may have a drive letter, and either kind of slash", () => {
    const dir = scratch({ "a/b/one.ncl": MESSY, "a/two.ncl": MESSY, "a/three.ncl": MESSY, "é 日本/four.ncl": MESSY });
    const paths = [windowsPath(dir.path("a", "b")), ".\\a\\two.ncl", "a/three.ncl", "é 日本\\*.ncl"];
    assert.match(nclFmt(dir, paths).stderr, /^reformatted é 日本\\four\.ncl$[^]*4 files: 4 reformatted/m);
    for (const name of ["a/b/one.ncl", "a/two.ncl", "a/three.ncl", "é 日本/four.ncl"])
      assert.equal(dir.read(name), TIDY);
  });

  test("a patch and GitHub's annotations name files with forward slashes", () => {
    const dir = scratch({ "a/b.ncl": MESSY });
    assert.match(nclFmt(dir, ["--diff", "a\\b.ncl"]).stdout, /^--- a\/a\/b\.ncl\n\+\+\+ b\/a\/b\.ncl\n/);
    assert.match(nclFmt(dir, ["--check", "--output-format", "github", "."]).stdout, /^::error file=a\/b\.ncl,/);
  });

  test("a file on another drive has its own configuration", { skip: IS_NATIVE && "needs a second drive" }, () => {
    const other = scratch({ ".ncl-fmtrc": "{ indent: 4, ignore: [old] }", "a.ncl": "{\na=1}", "old/a.ncl": MESSY });
    const drive = wine.path("prefix", "dosdevices", "q:");
    rmSync(drive, { force: true });
    symlinkSync(other.root, drive);
    assert.equal(nclFmt(scratch({ ".ncl-fmtrc": "indent: 8" }), ["q:\\"]).status, 0);
    assert.deepEqual([other.read("a.ncl"), other.read("old/a.ncl")], ["{\n    a = 1\n}\n", MESSY]);
  });

  test("a name in other letter case is the same file, keeps its name, and has the same settings", () => {
    const dir = scratch({
      ".ncl-fmtrc": "{ ignore: [Lib/Vendor], overrides: [{ files: [Lib/Wide.ncl], indent: 4 }] }",
      "Lib/Wide.ncl": "{\na=1}",
      "Lib/Vendor/a.ncl": MESSY,
    });
    const names = dir.list();
    const { stderr } = nclFmt(dir, [
      "LIB\\wide.ncl",
      "lib\\WIDE.ncl",
      windowsPath(dir.path("lib", "vendor", "A.ncl")).toLowerCase(),
    ]);
    assert.match(stderr, /^2 files: 1 reformatted, 1 ignored/m);
    assert.deepEqual([dir.read("Lib/Wide.ncl"), dir.read("Lib/Vendor/a.ncl")], ["{\n    a = 1\n}\n", MESSY]);
    assert.deepEqual(dir.list(), names);
  });

  test("a read-only file is refused, and stays as it was", () => {
    const dir = scratch({ "a.ncl": MESSY });
    chmodSync(dir.path("a.ncl"), 0o444);
    const { status, stderr } = nclFmt(dir, ["a.ncl"]);
    assert.match(stderr, /^a\.ncl:1:1: cannot write the file: permission denied, the file is read-only/);
    assert.deepEqual([status, dir.read("a.ncl"), dir.list()], [2, MESSY, ["a.ncl"]]);
  });

  test("a file that is open elsewhere is rewritten, and nothing is left beside it", () => {
    const dir = scratch({ "a.ncl": MESSY });
    assert.deepEqual([formatWhileOpen(dir, 0).status, dir.read("a.ncl"), dir.list()], [0, TIDY, ["a.ncl"]]);
  });

  test("a file that is locked is refused, and stays as it was", () => {
    const EXCLUSIVE_LOCK = 0x10000000;
    const dir = scratch({ "a.ncl": MESSY });
    const { status, stderr } = formatWhileOpen(dir, EXCLUSIVE_LOCK);
    assert.match(stderr, /^a\.ncl:1:1: cannot read the file: another program is using it/);
    assert.deepEqual([status, dir.read("a.ncl"), dir.list()], [2, MESSY, ["a.ncl"]]);
  });

  test("CRLF and LF each stay, in files and on standard input, with a configuration and a query in CRLF", () => {
    const dir = scratch({
      ".ncl-fmtrc": "indent: 4\r\nqueries: [rules\\tight.scm]\r\n",
      "rules/tight.scm": '; No space before "=".\r\n"=" @prepend_antispace\r\n',
      "crlf.ncl": "{\r\na=1}\r\n",
      "lf.ncl": "{\na=1}\n",
    });
    assert.equal(nclFmt(dir, ["--jobs", "2", "--cache-dir", "cache", "."]).status, 0);
    assert.deepEqual([dir.read("crlf.ncl"), dir.read("lf.ncl")], ["{\r\n    a= 1\r\n}\r\n", "{\n    a= 1\n}\n"]);
    assert.equal(nclFmt(dir, [], "{\r\na=1}\r\n").stdout, dir.read("crlf.ncl"));
  });

  test("ncl-eval follows imports and import paths, and has its deep stack", () => {
    const dir = scratch({
      "app/main.ncl": '[import "../data/a.yaml", import "deep.ncl"]',
      "data/a.yaml": "b: 2\r\n",
      "lib/deep.ncl": "let rec count = fun n => if n == 0 then 0 else 1 + count (n - 1) in count 50000",
    });
    const { stdout, stderr } = node(dir, [
      windowsPath(NCL_EVAL),
      "export",
      "-I",
      windowsPath(dir.path("lib")),
      "app\\main.ncl",
    ]);
    assert.equal(stderr, "");
    assert.deepEqual(JSON.parse(stdout), [{ b: 2 }, 50000]);
  });
});
