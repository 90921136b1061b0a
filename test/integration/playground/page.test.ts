// Drives the page that `ncl-fmt --playground` serves, in Chromium.
import assert from "node:assert/strict";
import { after, afterEach, test } from "node:test";
import type { BrowserContextOptions, Page } from "playwright-core";
import { NEWEST_EDITION } from "../../../src/core/format/settings.js";
import { scratch } from "../../support/scratch.js";
import { launchChromium } from "../chromium.js";
import { eventually } from "../eventually.js";
import { editor, fragmentOf, paste, startPlayground, textIn } from "./support.js";

const [INPUT, QUERY, OUTPUT] = ["Nickel input", "Query", "Formatted output"];
const TIGHT_EQUALS = '; No space before `=`.\n(field_def (#query_name! "tight") "=" @prepend_antispace)\n';

const { address, stop } = await startPlayground();
const browser = await launchChromium();
after(() => Promise.all([browser.close(), stop()]));

/** No test may make the page throw, open a dialog or ask another server for anything. */
const faults: string[] = [];
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(faults.splice(0), []);
});

async function open(state?: object | string, options: BrowserContextOptions = {}) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await browser.newContext({ viewport: { width: 1440, height: 1000 }, permissions, ...options });
  context.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("dialog", (dialog) => (faults.push(dialog.message()), dialog.dismiss()));
  const page = await context.newPage();
  await page.goto(address + (typeof state === "object" ? fragmentOf(state) : (state ?? "")));
  await page.getByRole("treeitem").first().waitFor();
  return page;
}

const outputIs = (page: Page, expected: string | RegExp) => eventually(() => textIn(page, OUTPUT), expected);
const shows = (page: Page, selector: string, expected: string | RegExp) =>
  eventually(async () => (await page.locator(selector).allTextContents()).join("|"), expected);
const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());
const ruleSwitch = (page: Page, name: string) => page.getByRole("switch", { name, exact: true });

/** What the command gives with the page's input, query and copied .ncl-fmtrc. */
async function byCommand(page: Page) {
  await page.getByRole("button", { name: /^Cop(y|ied)$/ }).click();
  await eventually(() => clipboard(page), await page.locator("#config").textContent());
  const dir = scratch({ ".ncl-fmtrc": await clipboard(page), "team.scm": await textIn(page, QUERY) });
  const { status, stdout, stderr } = dir.nclFmt([], { input: await textIn(page, INPUT) });
  assert.equal(status, 0, stderr);
  return stdout;
}

test("each example gives what the command gives, and Back returns from it", async () => {
  const page = await open();
  const opening = await byCommand(page);
  await outputIs(page, opening);
  const titles = await page.locator("#examples option:not([hidden])").allTextContents();
  for (const label of titles.slice(1, -1)) {
    const before = await textIn(page, INPUT);
    await page.getByLabel("Examples", { exact: true }).selectOption({ label });
    await eventually(async () => (await textIn(page, INPUT)) !== before, true);
    await outputIs(page, /\S/);
    await outputIs(page, await byCommand(page));
  }
  await page.evaluate((steps) => history.go(-steps), titles.length - 2);
  await outputIs(page, opening);
});

test("the output follows typing, in colour", async () => {
  const page = await open({});
  await editor(page, INPUT).pressSequentially('let s=m%"a "b" %{1}"% in [s,\'T]#c');
  await outputIs(page, 'let s = m%"a "b" %{1}"% in [s, \'T] #c\n');
  for (const pane of ["#input", "#output"]) {
    await shows(page, `${pane} .tok-keyword`, "let|in");
    await shows(page, `${pane} .tok-string`, 'm%"a "b" |"%');
    await shows(page, `${pane} .tok-comment`, "#c");
  }
});

test("each setting changes the output and the .ncl-fmtrc", async () => {
  const page = await open({ input: "{a=f x {\nb=[1000,2000,3000]},c=[\n1]}" });
  const changes = [
    () => page.getByLabel("Style").selectOption("compact"),
    () => page.getByLabel("Width").fill("20"),
    () => page.getByRole("combobox", { name: "Indent" }).selectOption("tab"),
    () => ruleSwitch(page, "Reflow").check(),
  ];
  for (const change of changes) {
    const before = await textIn(page, OUTPUT);
    await change();
    await eventually(async () => (await textIn(page, OUTPUT)) !== before, true);
    await outputIs(page, await byCommand(page));
  }
  await shows(page, "#config", "style: compact\nlineWidth: 20\nindent: tab\nreflow: true\n");
});

test("the lenient style has its own rules, and cannot reflow", async () => {
  const page = await open({ input: "{ a=1,\n  b=2 }" });
  await page.getByLabel("Style").selectOption("lenient");
  await outputIs(page, "{ a = 1,\n  b = 2 }\n");
  await shows(page, '#rules section:has([aria-label="keep-lines"]) h3', "Lenient style");
  await ruleSwitch(page, "Reflow").check();
  await shows(page, "#output-problem", /^Bad settings.*cannot reflow/);
});

test("a switch turns a built-in, a ready-made or the user's own rule on and off", async () => {
  const page = await open({ input: "{a=1,\nlong=2+3}", query: TIGHT_EQUALS });
  await outputIs(page, "{\n  a= 1,\n  long= 2 + 3\n}\n");
  await shows(page, '.rule:has([aria-label="tight"])', "tightNo space before =.");
  await ruleSwitch(page, "tight").uncheck();
  await ruleSwitch(page, "trailing-commas").check();
  await ruleSwitch(page, "align-fields").check();
  await ruleSwitch(page, "operator-spaces").uncheck();
  await outputIs(page, /^{\n {2}a {4}= 1,\n {2}long = 2 ?\+3,\n}\n$/);
  await outputIs(page, await byCommand(page));

  // The switch of a rule that is gone must not become an error.
  await paste(page, QUERY, "; nothing");
  await shows(page, "#config", /disable:\n {2}- operator-spaces\n$/);
  await page.getByLabel("Filter the rules").fill("align-f");
  assert.equal(await page.locator("#rules").getByRole("switch").count(), 1);
});

test("errors appear in place, and the last good output stays", async () => {
  const page = await open({ input: '{a="😀"}' });
  const cases = [
    [QUERY, "query", "\n(atom) @apend_space", /^Query error at 2:8: unknown capture/, "@apend_space"],
    [QUERY, "query", "(no_such_node) @leaf", /^Query error at 1:2: /, "no_such_node"],
    [
      QUERY,
      "input",
      '((ident) @append_delimiter (#delimiter! "x") (#eq? @append_delimiter "a"))',
      /^Refused at 1:\d+: /,
      /./,
    ],
    [INPUT, "input", '{a="😀" then}', /^Syntax error at 1:8: /, "then"],
  ] as const;
  for (const [name, pane, text, message, underlined] of cases) {
    const before = (await editor(page, name).locator(".cm-placeholder").count()) ? " " : await textIn(page, name);
    await paste(page, name, text);
    await shows(page, `#${pane}-problem`, message);
    await shows(page, `#${pane} .cm-lintRange-error`, underlined);
    assert.equal(await textIn(page, OUTPUT), '{ a = "😀" }\n');
    assert.ok(await page.getByText("last good").isVisible());
    await paste(page, name, before);
    await shows(page, ".problem, .cm-lintRange-error, #stale:not([hidden])", "");
  }
});

test("warnings and failing examples appear at their places, and formatting goes on", async () => {
  const query = "; Example: [1]\n; Becomes: [2]\n(atom terms: (term) @prepend_space)\n(forall (ident) @leaf)";
  const page = await open({ input: "[1]", query });
  await outputIs(page, "[ 1]\n");
  await shows(
    page,
    "#query-problem .problem",
    /^Failed example at 2:13: [^|]*\[ 1\]\|Warning at 3:7: .* Leave out "terms:".*\|Warning at 4:1: this rule never matches/,
  );
  await shows(page, "#query .cm-lintRange-warning", "2|terms|(");
  await paste(page, QUERY, "(atom (term) @prepend_space)");
  await shows(page, ".problem, .cm-lintRange-warning", "");
});

test("a new page is in the newest edition, and a link that names none is in the first", async () => {
  await shows(await open(), "#config", new RegExp(`^edition: ${NEWEST_EDITION}$`, "m"));
  const page = await open({ input: "1" });
  await shows(page, "#config", "style: standard\n");
  await page.getByLabel("Edition").selectOption("2");
  await shows(page, "#config", "style: standard\nedition: 2\n");
});

test("the output can be a diff from the input or from the standard style", async () => {
  const page = await open({ input: "[\n1,\n  {a=1}\n]\n", query: TIGHT_EQUALS });
  await page.getByLabel("Show as").selectOption("input");
  await shows(page, ".cm-deletedLine", "1,|  {a=1}");
  await page.getByLabel("Show as").selectOption("standard");
  await shows(page, ".cm-deletedLine", "  { a = 1 }");
  await shows(page, ".cm-changedLine", "  { a= 1 }");
});

test("the tree and the input's cursor follow each other, and matches are marked in both", async () => {
  const page = await open({ input: "{one=1,two=22}", query: "(num_literal) @leaf" });
  await shows(page, "#input .matched", "1|22");
  await shows(page, "#match-count", "2 nodes matched");
  await editor(page, INPUT).press("End");
  await editor(page, INPUT).press("ArrowLeft");
  await editor(page, INPUT).press("ArrowLeft");
  await shows(page, '[role=treeitem][aria-selected="true"]:has(.matched)', /^t: term › uni_term .*num_literal 22$/s);

  await page.getByRole("treeitem", { name: /ident two$/ }).click();
  await page.keyboard.press("ArrowLeft");
  await editor(page, INPUT).focus();
  await page.keyboard.type("x=3");
  await outputIs(page, "{ one = 1, x = 3 }\n");
});

test("a click in the output explains the space there, as --explain does", async () => {
  const input = "{a=1,\n\n\n      bb=[true]}";
  const page = await open({ input, query: TIGHT_EQUALS });
  for (const [text, place] of [
    ["bb", "4:7"],
    ["true", "4:11"],
  ]) {
    await editor(page, OUTPUT).getByText(text, { exact: true }).click();
    const { stdout } = scratch().nclFmt(["--explain", place], { input });
    await shows(page, "#explanation p", `Before ${text}: ${/: (.*)/.exec(stdout)![1]}`);
    const names = await page.locator("#explanation .rule-name").allTextContents();
    assert.deepEqual(new Set(names), new Set(stdout.match(/(?<=^ {2})\S+/gm)));
  }
  await page.locator("#explanation .rule-name").first().click();
  await shows(page, ".rule:focus-within .rule-name", "array-brackets");
});

const choices = (page: Page) => page.getByRole("group", { name: "Change it to" }).getByRole("button");
const offers = (page: Page, expected: string[]) => eventually(() => choices(page).allTextContents(), expected);

test("a visitor is invited to change a space, and the rule for the choice is written and can be undone", async () => {
  const page = await open();
  await shows(page, "#explanation", /^Click on any space above to change it/);
  const [query, output] = [await textIn(page, QUERY), await textIn(page, OUTPUT)];
  const type = editor(page, OUTPUT).getByText("Number", { exact: true });
  await type.click();
  await choices(page).getByText("no space").click();
  await outputIs(page, output.replace(": Number", ":Number"));
  await shows(page, "#picked", "Added no-space-after-colon to the query. Undo");
  await shows(page, "#explanation", /^Before Number: nothing.*no-space-after-colon cancels spaces/);
  await shows(page, '.rule:has([aria-label="no-space-after-colon"])', /No space after : in a type annotation\./);
  // The list of rules is made again now, with those that the enabled ones bring with them. They are on, and not ready-made.
  assert.equal(await ruleSwitch(page, "trailing-comma-keeps-open").isChecked(), true);

  await page.getByRole("button", { name: "Undo" }).click();
  await outputIs(page, output);
  assert.equal(await textIn(page, QUERY), query);
  await shows(page, "#picked", "");
});

test("choices work by keyboard, and the examples of earlier rules follow", async () => {
  const page = await open({ input: "{a=[1]}" });
  const moveRight = async (count: number) => {
    for (let step = 0; step < count; step++) await page.keyboard.press("ArrowRight");
  };
  const pickFirst = async (token: string, output: string) => {
    await shows(page, "#explanation p code", token);
    await choices(page).first().waitFor();
    while (
      !(await choices(page)
        .first()
        .evaluate((button) => button.matches(":focus")))
    )
      await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await outputIs(page, output);
    await shows(page, "#explanation p code", token);
  };
  await outputIs(page, "{ a = [1] }\n");
  await editor(page, OUTPUT).press("ControlOrMeta+Home");
  await moveRight(3);
  await pickFirst("=", "{ a= [1] }\n");
  await moveRight(3);
  await pickFirst("1", "{ a= [ 1] }\n");

  const dir = scratch({ "team.scm": await textIn(page, QUERY) });
  assert.equal(
    dir.nclFmt(["--test-rules", "--query", "team.scm"]).stdout,
    "2 rules, 2 examples: 0 failures, 0 warnings\n",
  );
  await outputIs(page, await byCommand(page));

  await editor(page, OUTPUT).press("ControlOrMeta+z");
  await outputIs(page, "{ a= [1] }\n");
  await page.keyboard.press("ControlOrMeta+z");
  await outputIs(page, "{ a = [1] }\n");
});

test("only the choices that differ and that keep the meaning are offered", async () => {
  const page = await open({ input: "{\n  first = apply 12,\n  second = 2,\n}" });
  await editor(page, OUTPUT).getByText("12").click();
  await offers(page, ["a line break"]);
  await editor(page, OUTPUT).getByText("second").click();
  await offers(page, ["no space", "a space", "a blank line", "one level more", "one level less"]);
  await choices(page).getByText("one level more").click();
  await outputIs(page, "{\n    first = apply 12,\n    second = 2,\n}\n");
});

test("a link restores everything, and markup in it stays text", async () => {
  const markup = "<img src=x onerror=alert(1)></script><b>";
  const state = {
    input: `# ${markup}\n{"${markup}"=1,b="${markup}"}`,
    query: `; ${markup} \`${markup}\`\n(field_def (#query_name! "${markup}") "=" @prepend_antispace)`,
    lineWidth: 200,
  };
  const first = await open(state);
  await first.getByRole("combobox", { name: "Indent" }).selectOption("4");
  await ruleSwitch(first, markup).uncheck();
  await first.getByRole("button", { name: "Copy link" }).click();
  await shows(first, "#share", "Copied");
  assert.equal(await clipboard(first), first.url());

  const page = await open(new URL(first.url()).hash);
  assert.deepEqual([await textIn(page, INPUT), await textIn(page, QUERY)], [state.input, state.query]);
  await shows(page, "#config", /lineWidth: 200\nindent: 4\ndisable:\n {2}- "<img/);
  await outputIs(page, await byCommand(page));

  const assertNoMarkup = async () => assert.equal(await page.locator("main :is(img[src], b, script)").count(), 0);
  await ruleSwitch(page, markup).check();
  await outputIs(page, /b= /);
  await editor(page, OUTPUT)
    .getByText("=")
    .first()
    .click({ position: { x: 1, y: 5 } });
  await shows(page, "#explanation", /<img src=x/);
  await page.getByRole("tab", { name: "Exported value" }).click();
  await shows(page, "#value", /"b": "<img src=x/);
  await assertNoMarkup();
  await paste(page, INPUT, `std.fail_with "${markup}"`);
  await paste(page, QUERY, `("${markup}" @leaf)`);
  await shows(page, "#value.failed", /<img src=x/);
  await shows(page, "#query-problem", /<img/);
  await assertNoMarkup();
});

test("a damaged link is reported", async () => {
  const cutShort = fragmentOf({ input: "{ a = 1 }" }).slice(0, -6);
  const tooLarge = fragmentOf({ input: " ".repeat(2_000_000) });
  for (const fragment of ["#what", cutShort, tooLarge, fragmentOf({ style: "./x.scm" }), fragmentOf({ input: 1 })]) {
    const page = await open(fragment);
    await shows(page, "#page-problem", /link is damaged/);
    await outputIs(page, /\S/);
  }
});

test("an endless program is stopped, and formatting goes on meanwhile", async () => {
  const page = await open({ input: "let rec f=fun n=>if n<0 then 0 else f 0+f 0 in 1" });
  await page.getByRole("tab", { name: "Exported value" }).click();
  await shows(page, "#value", "1\n");
  const programs = [
    "let r=std.array.range 0 9999 in std.array.all(fun a=>std.array.all(fun b=>std.array.all(fun c=>true)r)r)r",
    "let rec f=fun n=>1+f n in f 0",
    'let rec f=fun s=>if s=="" then s else f(s++s) in f "x"',
  ];
  for (const program of programs) {
    await paste(page, INPUT, program);
    await outputIs(page, scratch().nclFmt([], { input: program }).stdout);
    await shows(page, '#value.failed[aria-busy="false"]', /budget|too deep|stopped/);
  }
  await paste(page, INPUT, "{a=1+1}");
  await page.getByLabel("Export as").selectOption("yaml");
  await shows(page, "#value", "a: 2\n");
});

test("a query that never ends is stopped, and the page recovers", async () => {
  const page = await open({ input: `[${"a".repeat(60)}]` });
  await paste(page, QUERY, '((ident) @leaf (#match? @leaf "^(a+)+b"))');
  await shows(page, "#output-problem", /stopped after 5 seconds/);
  await paste(page, QUERY, '"[" @append_space');
  await outputIs(page, /^\[ a+\]/);
});

test("a huge paste is formatted, stopped or refused, and the page recovers", async () => {
  const page = await open({ view: "input" });
  await paste(page, INPUT, `[\n${"{a=1,b=[2,3]},\n".repeat(100_000)}]`);
  await shows(page, "#explanation, #output-problem", /too large to be shown as a diff|stopped after/);
  await page.getByRole("button", { name: "Copy link" }).click();
  await shows(page, "#share", "Too large for a link");
  assert.equal(page.url(), address);
  await paste(page, INPUT, "[1,2]");
  await outputIs(page, "[1, 2]\n");
  await paste(page, INPUT, "1".repeat(2_000_001));
  await shows(page, "#input-problem", /^Not pasted/);
  assert.equal(await textIn(page, INPUT), "[1,2]");
});

test("Tab reaches every part, with no trap", async () => {
  const page = await open({ input: "[1,2]" });
  const reached = new Set();
  for (let presses = 0; presses < 21; presses++) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate(() => document.activeElement!.closest("[id]")!.id));
  }
  for (const id of [
    "style",
    "edition",
    "width",
    "reflow",
    "share",
    "input",
    "view",
    "output",
    "query",
    "tree",
    "rules",
  ]) {
    assert.ok(reached.has(id), id);
  }
  await editor(page, OUTPUT).focus();
  for (const key of ["ControlOrMeta+Home", "ArrowRight", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await shows(page, "#explanation p", "Before 2: a space");
  await page.getByRole("tab", { name: "Syntax tree" }).press("ArrowRight");
  await shows(page, "#value", /^\[/);
});

test("it fits a phone's width, and follows the dark setting", async () => {
  const page = await open(undefined, { viewport: { width: 320, height: 640 } });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  assert.notEqual(await background(), light);
});
