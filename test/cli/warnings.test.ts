// Opt-out comments that do not keep what they seem to.
import assert from "node:assert/strict";
import { test } from "node:test";
import { startServer, uriOf } from "../lsp/client.js";
import { scratch } from "../support/scratch.js";

const MISPLACED = `{
  # fmt: skip
  a = 1,
  table = [
    1,
  ], # fmt: skip
  b = 2, # fmt: ignore
  c   = 3,
}
`;
const places = (text: string) => text.match(/^\S+(?=: warning: )/gm) ?? [];

test("each is named with its place and the comment to use, and the run still passes", () => {
  const dir = scratch({ "a.ncl": MISPLACED });
  const { status, stdout, stderr } = dir.nclFmt(["--check", "."]);
  assert.deepEqual([status, stdout], [0, ""]);
  assert.match(stderr, /^a\.ncl:2:3: warning: .*use `# fmt: ignore`.*\n {2}# fmt: skip\n {2}\^$/m);
  assert.match(stderr, /^a\.ncl:6:6: warning: .*put `# fmt: ignore`/m);
  assert.match(stderr, /^a\.ncl:7:10: warning: .*use `# fmt: skip`/m);
  const piped = dir.nclFmt([], { input: MISPLACED });
  assert.deepEqual([piped.status, piped.stdout, places(piped.stderr).length], [0, MISPLACED, 3]);
  assert.equal(dir.nclFmt(["--quiet", "."]).stderr, "");
  assert.deepEqual(places(dir.nclFmt(["--disable", "fmt-skip", "."]).stderr), ["a.ncl:7:10"]);
});

test("comments that do their job get none", () => {
  const input = `{
  a   = [1,  2], # fmt: skip
  # b = 1, # fmt: skip
  # fmt: ignore
  c = [
    1,  2,
  ], # fmt: skip
  d = [ # fmt: skip
    1,  2, # fmt: skip
  ], # fmt: skip
  e = "# fmt: skip",
  # fmt: off
  # fmt: skip
  f = 1, # fmt: ignore
  # fmt: on
}
`;
  assert.equal(scratch().nclFmt([], { input }).stderr, "");
});

test("the place is that in the file as the run leaves it, in Markdown too", () => {
  const dir = scratch({
    "a.ncl": "{a=1,\r\n# fmt: skip\r\nb=2}",
    "b.md": "Text\n\n> ```nickel\n> # fmt: skip\n> 1\n> ```\n",
  });
  assert.deepEqual(places(dir.nclFmt(["--check", "a.ncl", "b.md"]).stderr), ["a.ncl:2:1", "b.md:4:3"]);
  assert.deepEqual(places(dir.nclFmt(["a.ncl"]).stderr), ["a.ncl:3:3"]);
});

test("the cache does not hide them", () => {
  const dir = scratch({ "a.ncl": `${MISPLACED}\n` });
  const args = ["--cache-dir", scratch().root, "."];
  for (let run = 0; run < 3; run++) assert.equal(places(dir.nclFmt(args).stderr).length, 3);
});

test("JSON and GitHub reports have them", () => {
  const dir = scratch({ "a.ncl": MISPLACED, "b.ncl": "1\n" });
  const [a, b] = JSON.parse(dir.nclFmt(["--output-format", "json", "."]).stdout);
  assert.deepEqual(
    [a.status, a.warnings.map(({ line, column }) => `${line}:${column}`)],
    ["unchanged", ["2:3", "6:6", "7:10"]],
  );
  assert.match(a.warnings[0].message, /keeps nothing/);
  assert.deepEqual(b, { file: "b.ncl", status: "unchanged" });
  const { status, stdout } = dir.nclFmt(["--check", "--output-format", "github", "."]);
  assert.deepEqual([status, stdout.match(/^::warning file=a\.ncl,line=\d+,col=\d+,/gm)?.length], [0, 3]);
});

test("a team's rule can have its own", () => {
  const rule = (place: string) =>
    `((comment) @verbatim_line (#eq? @verbatim_line "# keep") (#warn! "${place}" "keep" "No use"))`;
  const dir = scratch({ "good.scm": rule("alone"), "bad.scm": rule("above"), "a.ncl": "# keep\n1\n" });
  assert.match(dir.nclFmt(["--query", "good.scm", "a.ncl"]).stderr, /^a\.ncl:1:1: warning: No use$/m);
  assert.match(dir.nclFmt(["--query", "bad.scm", "a.ncl"]).stderr, /^bad\.scm:1:\d+: expected one of alone/);
});

test("the language server shows them while the document has them", async (context) => {
  const server = await startServer();
  context.after(server.stop);
  const published = () =>
    new Promise<{ diagnostics }>((resolve) =>
      server.connection.onNotification("textDocument/publishDiagnostics", resolve),
    );
  const uri = uriOf(scratch().path("a.ncl"));
  const [{ diagnostics }] = await Promise.all([published(), server.open(uri, MISPLACED)]);
  assert.deepEqual(
    diagnostics.map(({ severity }) => severity),
    [2, 2, 2],
  );
  assert.deepEqual(diagnostics[0].range, { start: { line: 1, character: 2 }, end: { line: 1, character: 13 } });
  const change = { textDocument: { uri, version: 2 }, contentChanges: [{ text: "1\n" }] };
  const [mended] = await Promise.all([
    published(),
    server.connection.sendNotification("textDocument/didChange", change),
  ]);
  assert.deepEqual(mended.diagnostics, []);
});
