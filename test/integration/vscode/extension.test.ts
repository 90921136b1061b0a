// Drives the packaged extension in VS Code's web build, in Chromium.
import assert from "node:assert/strict";
import { rmSync, symlinkSync } from "node:fs";
import { after, afterEach, test } from "node:test";
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { launchChromium } from "../chromium.js";
import { eventually } from "../eventually.js";
import { gitRepository, MESSY, must, TIDY } from "../support.js";
import { formatOnDesktop } from "./desktop.js";
import { packagedExtension } from "./packaged.js";
import { inEditor, serveWorkbench } from "./workbench.js";

const TIGHT_EQUALS = '(field_def (#query_name! "tight") "=" @prepend_antispace)\n';
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "files.autoSave": "off",
  "editor.formatOnSave": true,
};

const extension = packagedExtension();
const disk = gitRepository({ "project/first.ncl": MESSY });
const browser = await launchChromium();
const closers: (() => unknown)[] = [() => browser.close()];
after(() => Promise.all(closers.map((close) => close())));

async function startVsCode(others = {}) {
  const { address, close } = await serveWorkbench(disk, { "ncl-fmt": extension, ...others }, SETTINGS);
  closers.push(close);
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  // VS Code checks no package.json until it has this schema too, and the test has no network.
  await page.route("https://www.schemastore.org/**", (route) => route.fulfill({ json: {} }));
  await page.goto(address);
  await page.getByRole("treeitem", { name: "first.ncl" }).click();
  const isActive = () => inEditor(page, ({ extensions }) => extensions.getExtension("ncl-fmt.ncl-fmt").isActive);
  await eventually(isActive, true);
  return page;
}

let page: Page = await startVsCode();

const run = (command: string) => inEditor(page, (vscode, name) => vscode.commands.executeCommand(name), command);
const notifications = () => page.locator(".notification-toast .notification-list-item-message").allTextContents();
const onDisk = (name: string) => disk.read(`project/${name}`);

afterEach(async () => {
  await run("notifications.clearAll");
  await inEditor(page, async ({ window, commands }) => {
    while (window.activeTextEditor) await commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
  });
});

function write(files: Record<string, string>) {
  for (const [name, content] of Object.entries(files)) disk.write(`project/${name}`, content);
}

/** `selection` is a line and a character, from 0, or two of each. */
function open(name: string, selection = [0, 0]) {
  return inEditor(
    page,
    async ({ window, Range, Uri }, [path, [line, character, endLine = line, end = character]]) => {
      await window.showTextDocument(Uri.parse(path), { selection: new Range(line, character, endLine, end) });
    },
    [`disk:/project/${name}`, selection],
  );
}

function active() {
  return inEditor(page, ({ window: { activeTextEditor: editor } }) => ({
    path: editor.document.uri.path,
    text: editor.document.getText(),
    afterCursor: editor.document.lineAt(editor.selection.active).text.slice(editor.selection.active.character),
  }));
}

/** Presses the keys, and waits until VS Code has written the file. */
async function save() {
  await inEditor(page, ({ workspace }) => {
    globalThis.saved = new Promise((resolve) => workspace.onDidSaveTextDocument(() => resolve(true)));
  });
  await page.keyboard.press("Control+s");
  await inEditor(page, () => globalThis.saved);
}

async function fromPalette(title: string) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-box input").fill(`>${title}`);
  await page.locator(".quick-input-list").getByText(title).first().click();
}

function byCommand(name: string, input: string, ...flags: string[]) {
  const { status, stdout, stderr } = disk.nclFmt([...flags, "--stdin-filepath", `project/${name}`], { input });
  assert.equal(status, 0, stderr);
  return stdout;
}

/** VS Code starts to format on save some time after it has activated an extension. */
async function untilSavingFormats() {
  await open("first.ncl");
  await eventually(async () => {
    await save();
    return onDisk("first.ncl");
  }, TIDY);
}

test("the first request after activation is answered", async () => {
  const edits = await inEditor(page, ({ commands, window }) =>
    commands
      .executeCommand("vscode.executeFormatDocumentProvider", window.activeTextEditor.document.uri, {})
      .then((found) => found.length),
  );
  assert.ok(edits > 0);
});

test("saving uses the folder's .ncl-fmtrc and team query, and follows changes to them", async () => {
  await untilSavingFormats();
  const source = '{a=f "é😀" {\nb=[ 1,2 ]},\nlast=2}\n';
  write({
    "team/.ncl-fmtrc": "style: compact\nindent: 4\nqueries: [./team.scm]\n",
    "team/team.scm": TIGHT_EQUALS,
    "team/lib/main.ncl": source,
  });
  await open("team/lib/main.ncl", [2, 0]);
  await save();
  assert.equal(onDisk("team/lib/main.ncl"), '{\n    a= f "é😀" {\n        b= [1, 2]\n    },\n    last= 2\n}\n');
  assert.equal(onDisk("team/lib/main.ncl"), byCommand("team/lib/main.ncl", source));
  assert.match((await active()).afterCursor, /^ *last= 2$/);

  const changes = [
    () => write({ "team/team.scm": TIGHT_EQUALS.replace("prepend", "append") }),
    () => write({ "team/lib/.ncl-fmtrc.ncl": '{ indent = import "indent.json" }', "team/lib/indent.json": "3" }),
    () => write({ "team/lib/indent.json": "5" }),
    () => rmSync(disk.path("project/team/lib/.ncl-fmtrc.ncl")),
  ];
  for (const change of changes) {
    const before = onDisk("team/lib/main.ncl");
    change();
    await save();
    assert.notEqual(onDisk("team/lib/main.ncl"), before);
    assert.equal(onDisk("team/lib/main.ncl"), byCommand("team/lib/main.ncl", before));
  }
  assert.deepEqual(await notifications(), []);
});

test("it follows extends into a package, .editorconfig, ignore and CRLF", async () => {
  const source = "{a=1,\r\nb=2}\r\n";
  write({
    "node_modules/team-style/package.json": '{ "name": "team-style" }',
    "node_modules/team-style/.ncl-fmtrc": "queries: [./team.scm]\n",
    "node_modules/team-style/team.scm": TIGHT_EQUALS,
    "shared/.ncl-fmtrc": "extends: team-style\neditorconfig: true\nignore: [made.ncl]\n",
    "shared/.editorconfig": "[*.ncl]\nindent_style = tab\n",
    "shared/main.ncl": source,
    "shared/made.ncl": MESSY,
  });
  for (const name of ["shared/main.ncl", "shared/made.ncl"]) {
    await open(name);
    await save();
  }
  assert.equal(onDisk("shared/main.ncl"), "{\r\n\ta= 1,\r\n\tb= 2\r\n}\r\n");
  assert.equal(onDisk("shared/main.ncl"), byCommand("shared/main.ncl", source));
  assert.equal(onDisk("shared/made.ncl"), MESSY);
});

test("the value check reads imports", async () => {
  write({
    "value/.ncl-fmtrc": "verify: value\nqueries: [./team.scm]\n",
    "value/team.scm": '((num_literal) @append_delimiter (#delimiter! ".0") (#not-match? @append_delimiter "[.]"))',
    "value/main.ncl": '[1,import "other.ncl"]\n',
    "value/other.ncl": 'import "data.json"',
    "value/data.json": "[]",
  });
  await open("value/main.ncl");
  await save();
  assert.equal(onDisk("value/main.ncl"), '[1.0, import "other.ncl"]\n');
});

test("Format Selection changes only the selected lines", async () => {
  write({ "selection.ncl": "[\n  {a=1},\n  {b=2},\n  {c=3},\n]\n" });
  await open("selection.ncl", [2, 0, 3, 0]);
  await fromPalette("Format Selection");
  await eventually(async () => (await active()).text, "[\n  {a=1},\n  { b = 2 },\n  {c=3},\n]\n");
});

test("a selection that holds half of a redundant pair of brackets keeps the pair", async () => {
  write({ "half/.ncl-fmtrc": "enable: [no-redundant-parentheses]", "half/main.ncl": "{\n  a=([\n    1\n  ]),\n}\n" });
  await open("half/main.ncl", [1, 0, 2, 0]);
  await fromPalette("Format Selection");
  await eventually(async () => (await active()).text, /^{\n {2}a = ?\(\[\n {4}1\n {2}\]\),/);
  assert.deepEqual(await notifications(), []);
});

test("Format Document keeps the cursor on its token through thousands of edits", async () => {
  const source = `[${Array.from({ length: 600 }, (_, index) => `{a=${index},\nb${index}=0}`).join(",\n")}]\n`;
  write({ "long.ncl": source });
  await open("long.ncl", [601, 1]);
  await fromPalette("Format Document");
  await eventually(active, { path: "/project/long.ncl", text: byCommand("long.ncl", source), afterCursor: "300 = 0" });
});

test("a new document that has no file is formatted", async () => {
  await inEditor(
    page,
    async ({ window, workspace }, content) =>
      void (await window.showTextDocument(await workspace.openTextDocument({ language: "nickel", content }))),
    MESSY,
  );
  await fromPalette("Format Document");
  await eventually(async () => (await active()).text, TIDY);
});

test('saving in the "modifications" mode formats only the lines that differ from the last commit', async (context) => {
  const setMode = (mode: string) =>
    inEditor(
      page,
      ({ workspace }, to) => workspace.getConfiguration().update("editor.formatOnSaveMode", to, true),
      mode,
    );
  write({ "hunks.ncl": "[\n  {a=1},\n  {b=2},\n  {c=3},\n]\n" });
  must(disk, "git add project/hunks.ncl && git commit -qm Start");
  await setMode("modifications");
  context.after(() => setMode("file"));
  for (const line of [1, 3]) {
    await open("hunks.ncl", [line, 6]);
    await page.keyboard.type("0");
  }
  await save();
  assert.equal(onDisk("hunks.ncl"), "[\n  { a = 10 },\n  {b=2},\n  { c = 30 },\n]\n");
});

test("a file that does not parse is saved as it is, with no pop-up", async () => {
  write({ "unfinished.ncl": "{a=1}\n" });
  await open("unfinished.ncl", [0, 4]);
  await page.keyboard.type("+");
  await save();
  assert.equal(onDisk("unfinished.ncl"), "{a=1+}\n");
  await page.locator("#status\\.languageStatus").click();
  await eventually(() => page.locator(".hover-language-status").allTextContents(), /unfinished\.ncl:1:6: /);
  await page.locator(".editor-instance .view-lines").click();
  assert.deepEqual(await notifications(), []);
});

test("a bad configuration, a bad query and a refusal are shown with their places", async () => {
  const link = "[run](command:workbench.action.closeWindow)";
  const usesQuery = { ".ncl-fmtrc": "queries: [./team.scm]" };
  const cases = [
    [{ ".ncl-fmtrc": `indent: 4\n"${link}": 1` }, ".ncl-fmtrc:2:1", `"${link}": 1`],
    [{ ...usesQuery, "team.scm": "\n(atom) @apend_space" }, "team.scm:2:8", "@apend_space"],
    [
      {
        ...usesQuery,
        "team.scm": '((num_literal) @prepend_delimiter (#delimiter! "9") (#eq? @prepend_delimiter "1"))',
      },
      "main.ncl:1:4",
      "1}",
    ],
  ] as const;
  for (const [index, [files, place, afterCursor]] of cases.entries()) {
    const folder = `bad${index}`;
    for (const [name, content] of Object.entries({ ...files, "main.ncl": MESSY }))
      write({ [`${folder}/${name}`]: content });
    await open(`${folder}/main.ncl`);
    await save();
    assert.equal(onDisk(`${folder}/main.ncl`), MESSY);
    await eventually(notifications, new RegExp(`^${folder}/main.ncl was not formatted. ${folder}/${place}: `));
    assert.equal(await page.locator(".notification-list-item-message a").count(), 0);
    await page.locator(".notification-toast").getByRole("button", { name: "Show", exact: true }).click();
    const path = `/project/${folder}/${place.split(":")[0]}`;
    await eventually(active, { path, text: disk.read(path), afterCursor });
  }

  const underlined = () =>
    inEditor(page, ({ languages, Uri }) => languages.getDiagnostics(Uri.parse("disk:/project/bad2/main.ncl")).length);
  assert.equal(await underlined(), 1);
  write({ "bad2/team.scm": "" });
  await save();
  assert.deepEqual([onDisk("bad2/main.ncl"), await underlined()], [TIDY, 0]);
});

test("it explains the space at the cursor, and opens the rule", async () => {
  write({ "explain.ncl": '[\r\n"😀",true]' });
  await open("explain.ncl", [1, 5]);
  await fromPalette("ncl-fmt: Explain the Space at the Cursor");
  await eventually(() => page.locator(".quick-input-title").textContent(), /^Before "true": a line break/);
  await page.locator(".quick-input-list").getByText("item-per-line", { exact: true }).click();
  await eventually(async () => (await active()).path, /queries\/standard\.scm$/);
  assert.match((await active()).afterCursor, /^\(/);
});

test("it shows the syntax tree, which follows the cursor and edits", async () => {
  const tree = () =>
    inEditor(page, ({ window }) => {
      const { document, selection } = window.visibleTextEditors.find(({ document }) => /tree$/.test(document.uri.path));
      return [document.getText(), document.getText(selection)];
    });
  write({ "tree.ncl": "[one, 2]" });
  await open("tree.ncl", [0, 2]);
  await fromPalette("ncl-fmt: Show the Syntax Tree");
  await eventually(tree, [byCommand("tree.ncl", "[one, 2]", "--print-tree"), '(ident) 1:2-1:5 "one"']);
  await page.keyboard.type("x");
  await eventually(tree, [byCommand("tree.ncl", "[oxne, 2]", "--print-tree"), '(ident) 1:2-1:6 "oxne"']);
});

test("the JSON Schema checks a configuration, also in package.json", async () => {
  write({ "schema/.ncl-fmtrc.json": '{ "lineWdth": 80 }', "schema/package.json": '{ "ncl-fmt": { "lineWdth": 80 } }' });
  const complaints = () =>
    inEditor(page, ({ languages, window }) =>
      languages.getDiagnostics(window.activeTextEditor.document.uri).map(({ message }) => message),
    );
  for (const name of [".ncl-fmtrc.json", "package.json"]) {
    await open(`schema/${name}`);
    await eventually(complaints, /lineWdth is not allowed/);
  }
});

test("the desktop entry reads the disk, and follows links as the command does", async () => {
  write({
    "store/style/.ncl-fmtrc": "queries: [../team.scm]\n",
    "store/team.scm": TIGHT_EQUALS,
    "desktop/.ncl-fmtrc": "extends: style\n",
    "desktop/node_modules/README": "",
    "store/style/package.json": "{}",
  });
  symlinkSync(disk.path("project/store/style"), disk.path("project/desktop/node_modules/style"));
  const formatted = await formatOnDesktop(extension, disk.path("project/desktop/main.ncl"), MESSY);
  assert.equal(formatted, "{ a= 1 }\n");
  assert.equal(formatted, byCommand("desktop/main.ncl", MESSY));
});

test("beside another formatter for Nickel, it is the one that formats", async () => {
  await page.close();
  rmSync(disk.path("project"), { recursive: true });
  write({ "first.ncl": MESSY });
  page = await startVsCode({ nickel: fileURLToPath(new URL("nickel-extension", import.meta.url)) });
  await open("first.ncl");
  await eventually(() => inEditor(page, ({ extensions }) => extensions.getExtension("test.nickel").isActive), true);
  await untilSavingFormats();
  assert.deepEqual(await notifications(), []);
});
