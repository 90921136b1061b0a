import assert from "node:assert/strict";
import { test } from "node:test";
import { isInstalled } from "../support/commands.js";
import { codeBlocks } from "../support/manual.js";
import { scratch, type Scratch } from "../support/scratch.js";
import {
  cloneOfProject,
  gitRepository,
  installGitHook,
  MESSY,
  must,
  shell,
  TIDY,
  withCommandOnPath,
} from "./support.js";

const IGNORING = { ".ncl-fmtrc": 'ignore: ["generated/**"]\n' };

function commit(repository: Scratch, files: Record<string, string>, env: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) repository.write(name, text);
  return shell(repository, "git add -A && git commit -qm Change", { env });
}

function assertChecksCommits(repository: Scratch, env: Record<string, string>) {
  const stopped = commit(repository, { "lib/a é.ncl": MESSY, "-b.ncl": TIDY }, env);
  assert.equal(stopped.status, 1, stopped.output);
  assert.match(stopped.output, /^-\{a=1\}\r?\n\+\{ a = 1 \}$/m);
  assert.equal(repository.read("lib/a é.ncl"), MESSY);

  const passed = commit(repository, { "lib/a é.ncl": TIDY, "generated/c.ncl": MESSY, "notes.txt": MESSY }, env);
  assert.equal(passed.status, 0, passed.output);
  const onlyIgnored = commit(repository, { "generated/d.ncl": MESSY }, env);
  assert.equal(onlyIgnored.status, 0, onlyIgnored.output);

  const broken = commit(repository, { "broken.ncl": "{ a = " }, env);
  assert.equal(broken.status, 1);
  assert.match(broken.output, /broken\.ncl:1:\d+: /);
}

test("pre-commit", { skip: !isInstalled("node") && "builds its hooks with Node" }, async (context) => {
  const clone = cloneOfProject();
  const env = { PRE_COMMIT_HOME: scratch().root };
  const config = codeBlocks("hooks.md", "yaml", "pre-commit")[1]
    .replace("/path/to/ncl-fmt", clone.root)
    .replace("COMMIT", must(clone, "git rev-parse HEAD").trim());
  function repositoryWith(config: string) {
    const repository = gitRepository({ ...IGNORING, ".pre-commit-config.yaml": config });
    must(repository, "pre-commit install", { env });
    return repository;
  }

  await context.test("ncl-fmt-check stops a commit and shows the diff", () => {
    assertChecksCommits(repositoryWith(config), env);
  });

  await context.test("ncl-fmt rewrites the file, and the next commit passes", () => {
    const repository = repositoryWith(config.replace("ncl-fmt-check", "ncl-fmt\n        args: [--style, compact, --]"));
    assert.equal(commit(repository, { "a.ncl": MESSY, "generated/b.ncl": MESSY }, env).status, 1);
    assert.deepEqual(["a.ncl", "generated/b.ncl"].map(repository.read), [TIDY, MESSY]);
    assert.equal(commit(repository, {}, env).status, 0);
  });

  await context.test("ncl-fmt-markdown rewrites the Nickel blocks", () => {
    const repository = repositoryWith(config.replace("ncl-fmt-check", "ncl-fmt-markdown"));
    const page = (code: string) => `Text  \n\n~~~nickel\n${code}~~~\n`;
    assert.equal(commit(repository, { "README.md": page(MESSY) }, env).status, 1);
    assert.equal(repository.read("README.md"), page(TIDY));
    assert.equal(commit(repository, {}, env).status, 0);
  });
});

test("pre-commit, with the command on the PATH", () => {
  const env = { ...withCommandOnPath(), PRE_COMMIT_HOME: scratch().root };
  const [config] = codeBlocks("hooks.md", "yaml", "pre-commit");
  const repository = gitRepository({ ...IGNORING, ".pre-commit-config.yaml": config });
  must(repository, "pre-commit install", { env });
  assertChecksCommits(repository, env);
});

test("lefthook", { skip: !isInstalled("lefthook") && "needs lefthook" }, () => {
  const env = { ...withCommandOnPath(), NO_COLOR: "1" };
  const repository = gitRepository({ ...IGNORING, "lefthook.yml": codeBlocks("hooks.md", "yaml", "lefthook")[0] });
  must(repository, "git add -A && git commit -qm Start && lefthook install", { env });
  assertChecksCommits(repository, env);

  repository.write("broken.ncl", "[\n1,\n2\n]\n");
  must(repository, "git add -A");
  repository.write("broken.ncl", "[\n1,\n20\n]\n");
  assert.equal(shell(repository, "git commit -qm Part", { env }).status, 1);
  must(repository, "ncl-fmt --staged && git commit -qm Part", { env });
  assert.equal(must(repository, "git show HEAD:broken.ncl"), "[\n  1,\n  2\n]\n");
  assert.equal(repository.read("broken.ncl"), "[\n  1,\n20\n]\n");
});

test(
  "treefmt --fail-on-change fails only where the text changes",
  { skip: !isInstalled("treefmt") && "needs treefmt" },
  () => {
    const env = { ...withCommandOnPath(), XDG_CACHE_HOME: scratch().root };
    const files = { "lib/a é.ncl": MESSY, "-b.ncl": "[\n  1\n]\n", "generated/c.ncl": MESSY };
    const repository = gitRepository({
      ...IGNORING,
      ...files,
      "treefmt.toml": codeBlocks("hooks.md", "toml", "treefmt")[0],
    });
    must(repository, "git add -A");
    const treefmt = (flags = "") => shell(repository, `treefmt --fail-on-change ${flags}`, { env });
    const first = treefmt();
    assert.equal(first.status, 1);
    assert.match(first.output, /\(1 changed\)/);
    assert.deepEqual(["lib/a é.ncl", "generated/c.ncl"].map(repository.read), [TIDY, MESSY]);
    assert.deepEqual([treefmt().status, treefmt("--no-cache").status], [0, 0]);

    repository.write(".ncl-fmtrc", `${IGNORING[".ncl-fmtrc"]}indent: 4\n`);
    assert.deepEqual([treefmt().status, treefmt("--no-cache").status], [0, 1]);
    repository.write("-b.ncl", "{ a = ");
    assert.match(treefmt().output, /-b\.ncl:1:\d+: /);
  },
);

test("the plain git hook checks what is staged", () => {
  const env = withCommandOnPath();
  const repository = gitRepository(IGNORING);
  installGitHook(repository, codeBlocks("hooks.md", "sh", "A plain git hook")[0]);
  assertChecksCommits(repository, env);

  repository.write("broken.ncl", TIDY);
  assert.equal(shell(repository, "git commit -qm 'Mended, but not staged'", { env }).status, 1);
  must(repository, "git rm -qf broken.ncl lib/*.ncl && git commit -qm Removed", { env });
});

test("the plain git hook passes links and submodules, and checks any name", () => {
  const env = withCommandOnPath();
  const repository = gitRepository({ "real.ncl": TIDY, "inner.ncl/a.txt": "" });
  installGitHook(repository, codeBlocks("hooks.md", "sh", "A plain git hook")[0]);
  must(repository, "ln -s ./real.ncl link.ncl && ln -s ../nowhere dangling.ncl");
  must(repository, "cd inner.ncl && git init -q && git add . && git -c user.name=T -c user.email=t@t commit -qm A");
  const passed = commit(repository, {}, env);
  assert.equal(passed.status, 0, passed.output);
  for (const name of ["1:a.ncl", ":(x).ncl", "[dl]*.ncl", "new\nline.ncl", "it's.ncl"]) {
    assert.equal(commit(repository, { [name]: MESSY }, env).status, 1, name);
    assert.equal(commit(repository, { [name]: TIDY }, env).status, 0, name);
  }
});

test("the plain git hook checks a file that git stores through a filter", () => {
  const env = withCommandOnPath();
  const repository = gitRepository({ ".gitattributes": "*.ncl filter=coded\n" });
  must(repository, "git config filter.coded.clean base64 && git config filter.coded.smudge 'base64 -d'");
  installGitHook(repository, codeBlocks("hooks.md", "sh", "A plain git hook")[0]);
  assert.match(commit(repository, { "a.ncl": MESSY }, env).output, /^\+\{ a = 1 \}$/m);
  assert.equal(commit(repository, { "a.ncl": TIDY }, env).status, 0);
});
