// The manual's commands for installing, under each package manager. They come from the npm registry, as does Node 24.
import assert from "node:assert/strict";
import { copyFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { PROJECT_ROOT } from "../support/commands.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";
import { assertCommandsWork, cloneOfProject, EMPTY_PROJECT, MESSY, must, shell, TIDY } from "./support.js";

const TOOLS = ["node@24", "npm@12", "pnpm@12", "@yarnpkg/cli-dist@4", "bun@1"];
const tools = scratch({
  "package.json": JSON.stringify({ private: true, allowScripts: { node: true, pnpm: true, bun: true } }),
  "old/package.json": "{}",
});
must(tools, `npm install ${TOOLS.join(" ")} && cd old && npm install pnpm@10`);

const registry = must(tools, "npm config get registry").trim();
/** What the managers store stays in the scratch folder, and they ask the registry for nothing but packages. */
const SETTINGS = {
  XDG_DATA_HOME: tools.path("data"),
  XDG_CACHE_HOME: tools.path("cache"),
  XDG_STATE_HOME: tools.path("state"),
  BUN_INSTALL_CACHE_DIR: tools.path("bun"),
  DO_NOT_TRACK: "1",
  YARN_GLOBAL_FOLDER: tools.path("yarn"),
  YARN_ENABLE_TELEMETRY: "false",
  YARN_NPM_REGISTRY_SERVER: registry,
  npm_config_registry: registry,
  npm_config_update_notifier: "false",
  pnpm_config_update_notifier: "false",
};
const withTools = (...folders: string[]) => {
  const bins = [...folders, "."].map((folder) => tools.path(folder, "node_modules/.bin"));
  return { env: { ...SETTINGS, PATH: [...bins, process.env.PATH].join(delimiter) } };
};

const clone = cloneOfProject();
const commit = must(clone, "git rev-parse HEAD").trim();
const tarball = must(clone, "npm ci >&2 && npm pack").trim().split("\n").at(-1)!;

function documented(heading: string, manager: string) {
  const lines = codeBlocks("hooks.md", "sh", heading).at(-1)!.split("\n");
  const line = lines.find((line) => line.startsWith(`${manager} `))!;
  return line.replaceAll("/path/to/ncl-fmt", clone.root).replaceAll("COMMIT", commit);
}

function projectWithTarball() {
  const project = scratch(EMPTY_PROJECT);
  copyFileSync(clone.path(tarball), project.path(tarball));
  return project;
}

const MANAGERS = [
  { name: "npm 12", manager: "npm", options: withTools(), again: "echo allow-git=root > .npmrc && npm ci" },
  { name: "pnpm 12", manager: "pnpm", options: withTools(), again: "pnpm install --frozen-lockfile" },
  { name: "pnpm 10", manager: "pnpm", options: withTools("old"), again: "pnpm install --frozen-lockfile" },
  { name: "Bun", manager: "bun", options: withTools() },
];

for (const { name, manager, options, again } of MANAGERS) {
  test(`${name} installs the built package`, () => {
    const project = projectWithTarball();
    must(project, documented("Installing", manager), options);
    assertCommandsWork(project, "node_modules/.bin/", options);
  });

  if (again === undefined) continue;
  test(`${name} installs from git, and again from the lock file`, () => {
    const project = scratch(EMPTY_PROJECT);
    must(project, documented("Installing from git", manager), options);
    must(project, `rm -r node_modules && ${again}`, options);
    assertCommandsWork(project, "node_modules/.bin/", options);
  });
}

test("under Yarn's Plug'n'Play", async (context) => {
  const options = withTools();
  const project = projectWithTarball();
  must(project, documented("Installing", "yarn"), options);
  assert.ok(project.list().includes(".pnp.cjs") && !project.list().includes("node_modules"));

  await context.test("the commands work", () => assertCommandsWork(project, "yarn run -B ", options));

  await context.test("so do the API and the Prettier plugin", () => {
    project.write("use.js", 'import { format } from "ncl-fmt"; console.log(await format("{a=1}"));');
    assert.equal(must(project, "yarn node use.js", options), `${TIDY}\n`);
    project.write(".prettierrc.cjs", codeBlocks("hooks.md", "js", "Installing")[0]);
    project.write("p.ncl", MESSY);
    must(project, `yarn add --dev "prettier@file:${join(PROJECT_ROOT, "node_modules/prettier")}"`, options);
    assert.equal(must(project, "yarn prettier p.ncl", options), TIDY);
  });

  await context.test("a configuration and a query are read from a package in a zip file", () => {
    const style = scratch({
      "package.json": '{ "name": "team-style", "version": "1.0.0" }',
      ".ncl-fmtrc": "queries: [team.scm]",
      "team.scm": '(field_def "=" @prepend_antispace)',
    });
    must(project, `yarn add --dev "team-style@file:${style.root}"`, options);
    project.write("shared/.ncl-fmtrc", "extends: team-style");
    project.write("shared/a.ncl", MESSY);
    must(project, "yarn ncl-fmt --cache shared", options);
    assert.equal(project.read("shared/a.ncl"), "{ a= 1 }\n");
  });
});

test("a copy that was not built says so", () => {
  const url = `git+file://${clone.root}`;
  for (const install of [`bun add --dev ${url}`, `npm install --allow-git=root --ignore-scripts ${url}`]) {
    const project = scratch(EMPTY_PROJECT);
    must(project, install, withTools());
    for (const command of ["ncl-fmt", "ncl-eval"]) {
      const { status, stderr } = shell(project, `node_modules/.bin/${command} --version`, withTools());
      assert.equal(status, 2, install);
      assert.match(stderr, /was not built/);
      assert.doesNotMatch(stderr, /ENOENT|\n\s+at /);
    }
  }
});
