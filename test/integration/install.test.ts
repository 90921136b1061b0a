import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PROJECT_ROOT } from "../support/commands.js";
import { codeBlocks } from "../support/manual.js";
import { scratch, type Scratch } from "../support/scratch.js";
import {
  assertCommandsWork,
  cloneOfProject,
  EMPTY_PROJECT,
  gitRepository,
  installGitHook,
  MESSY,
  must,
  shell,
  TIDY,
} from "./support.js";

const clone = cloneOfProject();
const [forMachine] = codeBlocks("hooks.md", "sh", "Installing");
const [fromGit] = codeBlocks("hooks.md", "sh", "Installing from git")[0].split("\n");

function assertLibraryWorks(project: Scratch) {
  project.write(
    "use.ts",
    `import { format, ParseError, resolveConfig, type FormatOptions } from "ncl-fmt";
    import plugin from "ncl-fmt/prettier";
    const options: FormatOptions = await resolveConfig("a.ncl");
    // @ts-expect-error The options are typed.
    export const wrong: FormatOptions = { indent: true };
    const line = await format("{").catch((error) => error instanceof ParseError && error.position?.line);
    console.log(await format("{a=1}", options), line, plugin.languages[0].name);`,
  );
  const tsc = join(PROJECT_ROOT, "node_modules/.bin/tsc");
  must(project, `"${tsc}" --strict --module nodenext --target es2022 use.ts`);
  assert.equal(must(project, "node use.js"), `${TIDY} 1 Nickel\n`);
}

test("the packed package", async (context) => {
  const prefix = scratch();
  must(clone, forMachine, { env: { npm_config_prefix: prefix.root } });
  const tarball = clone.path(readdirSync(clone.root).find((name) => name.endsWith(".tgz"))!);

  await context.test("installs for the whole machine", () => assertCommandsWork(prefix, "bin/"));

  await context.test("holds only what runs", () => {
    const names = must(clone, `tar -tzf "${tarball}"`).trim().split("\n");
    const wanted =
      /^package\/(package\.json|README\.md|LICENSE|bin\/|dist\/|nix\/|queries\/|grammar\/(.*\.wasm|README\.md))/;
    assert.deepEqual(
      names.filter((name) => !wanted.test(name) || /(?<!\.d)\.ts$|\.map$/.test(name)),
      [],
    );
  });

  const project = gitRepository(EMPTY_PROJECT);
  await context.test("installs into a project with no download and no script", () => {
    must(project, `npm install --offline --ignore-scripts --cache "${scratch().root}" "${tarball}"`);
    assertCommandsWork(project, "node_modules/.bin/");
    assertLibraryWorks(project);
  });

  must(project, "npm install --save-dev prettier@3 lint-staged@16");

  await context.test("works as a Prettier plugin", () => {
    project.write(".prettierrc", codeBlocks("editors.md", "json", "Prettier")[0]);
    project.write("p.ncl", MESSY);
    assert.equal(shell(project, "npx prettier --check p.ncl").status, 1);
    must(project, "npx prettier --write p.ncl");
    assert.equal(project.read("p.ncl"), TIDY);
  });

  await context.test("works under lint-staged", () => {
    project.write(".lintstagedrc.json", codeBlocks("hooks.md", "json", "lint-staged")[0]);
    must(project, "git add -A && git commit -qm Start");
    installGitHook(project, "#!/bin/sh\nnpx lint-staged\n");
    project.write("a b.ncl", MESSY);
    must(project, "git add -A && git commit -qm Formatted");
    assert.equal(must(project, "git show 'HEAD:a b.ncl'"), TIDY);
    project.write("broken.ncl", "{ a = ");
    assert.match(shell(project, "git add -A && git commit -qm Broken").output, /broken\.ncl:1:\d+: /);
    assert.equal(must(project, "git log -1 --format=%s"), "Formatted\n");
  });
});

test("a git URL installs into a project, and the CI command runs there", () => {
  const project = scratch({ ...EMPTY_PROJECT, "a.ncl": MESSY });
  must(project, fromGit.replace("/path/to/ncl-fmt", clone.root).replace("COMMIT", "HEAD"));
  assertCommandsWork(project, "node_modules/.bin/");
  assertLibraryWorks(project);
  const { status, stdout } = shell(project, codeBlocks("hooks.md", "sh", "CI")[0]);
  assert.equal(status, 1);
  assert.match(stdout, /^\+\{ a = 1 \}$/m);
});

test("a git URL installs for the whole machine, as pre-commit 4.7 does it", () => {
  const prefix = scratch();
  must(prefix, `npm install --global --install-links "git+file://${clone.root}"`, {
    env: { npm_config_prefix: prefix.root },
  });
  assertCommandsWork(prefix, "bin/");
});
