import assert from "node:assert/strict";
import { chmodSync, cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { commandWords, PROJECT_ROOT, run, type RunOptions } from "../support/commands.js";
import { scratch, type Scratch } from "../support/scratch.js";

export const MESSY = "{a=1}\n";
export const TIDY = "{ a = 1 }\n";
export const EMPTY_PROJECT = {
  "package.json": '{ "private": true, "type": "module" }',
  ".gitignore": "node_modules\n",
};

/** `npm run` passes its own settings down, which a user's shell would not have. */
const FRESH_SHELL = {
  npm_config_foreground_scripts: undefined,
  npm_config_local_prefix: undefined,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  // npm may need it to reach the registry.
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
};

/** Runs a shell command line in a scratch folder. */
export function shell(dir: Scratch, command: string, options: RunOptions = {}) {
  const result = dir.run("sh", ["-c", command], {
    timeout: 900_000,
    ...options,
    env: { ...FRESH_SHELL, ...options.env },
  });
  return { ...result, output: result.stdout + result.stderr };
}

/** The same for a command that must succeed. Returns its standard output. */
export function must(dir: Scratch, command: string, options?: RunOptions) {
  const { status, stdout, output } = shell(dir, command, options);
  assert.equal(status, 0, `${command}\n${output}`);
  return stdout;
}

export function gitRepository(files: Parameters<typeof scratch>[0] = {}) {
  const dir = scratch(files);
  must(dir, "git init -q && git config user.name Test && git config user.email test@example.test");
  must(dir, "git config commit.gpgsign false");
  return dir;
}

/** The working tree as a fresh repository, so that changes are tested before they are committed. */
export function cloneOfProject() {
  const clone = gitRepository();
  const { stdout } = run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: PROJECT_ROOT,
  });
  for (const name of stdout.split("\0").filter((name) => name && existsSync(join(PROJECT_ROOT, name)))) {
    cpSync(join(PROJECT_ROOT, name), clone.path(name));
  }
  must(clone, "git add -A && git commit -qm Snapshot");
  return clone;
}

export function installGitHook(dir: Scratch, script: string) {
  dir.write(".git/hooks/pre-commit", script);
  chmodSync(dir.path(".git/hooks/pre-commit"), 0o755);
}

/** An environment with the command under test on its PATH, linked as npm links it. */
export function withCommandOnPath() {
  const bin = scratch().path("bin");
  mkdirSync(bin);
  symlinkSync(commandWords("ncl-fmt").at(-1)!, join(bin, "ncl-fmt"));
  return { PATH: bin + delimiter + process.env.PATH };
}

/**
 * Runs the installed commands, with `prefix` before their names, on files that it makes in `dir`. It uses the parts
 * that are loaded late too, since a file missing from the package would show only there.
 */
export function assertCommandsWork(dir: Scratch, prefix: string, options?: RunOptions) {
  const files = {
    "a.ncl": MESSY,
    "data.yaml": "b: 2",
    "yaml/.ncl-fmtrc": "{ style: compact, ignore: [x], verify: value }",
    "yaml/a.ncl": MESSY,
    "nickel/.ncl-fmtrc.ncl": "{ indent = 2 + 2 }",
    "nickel/a.ncl": "{\na=1}",
    "deep.ncl": `${"(".repeat(1000)}1${")".repeat(1000)} `,
  };
  for (const [name, text] of Object.entries(files)) dir.write(`trial/${name}`, text);
  const output = (command: string) => must(dir, prefix + command, options);
  assert.match(output("ncl-fmt --diff trial/a.ncl"), /^\+\{ a = 1 \}$/m);
  output("ncl-fmt --jobs 2 --cache-dir trial/cache trial");
  const formatted = ["a.ncl", "yaml/a.ncl", "nickel/a.ncl"].map((name) => dir.read(`trial/${name}`));
  assert.deepEqual(formatted, [TIDY, TIDY, "{\n    a = 1\n}\n"]);
  assert.deepEqual(JSON.parse(output("ncl-eval export trial/a.ncl trial/data.yaml")), { a: 1, b: 2 });
  assert.equal(output("ncl-eval export trial/deep.ncl"), "1\n");
  assert.match(output("ncl-fmt --completions bash"), /complete /);
}
