// A scratch folder with packages, repositories, an index and a cache. Git can reach nothing outside it.
import assert from "node:assert/strict";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { devNull } from "node:os";
import { pathToFileURL } from "node:url";
import type { RunOptions } from "../support/commands.js";
import { scratch } from "../support/scratch.js";

const INDEX = "github/nickel-lang/nickel-mine";
const CACHES: Record<string, string> = {
  darwin: "home/Library/Caches/org.nickel-lang.nickel",
  win32: "cache/nickel-lang/nickel/cache",
};

export const path = (folder: string) => `'Path ${JSON.stringify(folder)}`;
export const fromIndex = (id: string, version: string) => `'Index { package = "github:${id}", version = "${version}" }`;

function versionData(text: string) {
  const [, major, minor, patch, pre = ""] = /^(\d+)\.(\d+)\.(\d+)(?:-(.*))?$/.exec(text)!;
  return { major: +major, minor: +minor, patch: +patch, pre };
}

function idData(id: string) {
  const [org, name, ...steps] = id.split("/");
  return { org, name, path: steps.join("/") || undefined };
}

export function world() {
  const dir = scratch();
  const url = (repository: string) => pathToFileURL(dir.path(repository)).href;
  const env = {
    XDG_CACHE_HOME: dir.path("cache"),
    HOME: dir.path("home"),
    LOCALAPPDATA: dir.path("cache"),
    GIT_ALLOW_PROTOCOL: "file",
    GIT_CONFIG_GLOBAL: devNull,
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.${url("github")}/.insteadOf`,
    GIT_CONFIG_VALUE_0: "https://github.com/",
  };
  const cache = CACHES[process.platform] ?? "cache/nickel";
  const within = (options: RunOptions = {}) => ({ ...options, env: { ...env, ...options.env } });
  const nclEval = (args: string[], options?: RunOptions) => dir.nclEval(args, within(options));

  function git(repository: string, ...args: string[]) {
    const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];
    const { status, stdout, stderr } = dir.run("git", ["-C", repository, ...author, ...args], { env });
    assert.equal(status, 0, stderr);
    return stdout.trim();
  }

  /** Commits all that the folder holds, and gives the hash of the tree. */
  function commit(repository: string) {
    if (!existsSync(dir.path(repository, ".git"))) git(repository, "init", "--initial-branch=main");
    git(repository, "add", "--all");
    git(repository, "commit", "--allow-empty", "--message=Change");
    return git(repository, "rev-parse", "HEAD^{tree}");
  }

  /** Unless `main` is given, the package's value is its folder's name and the values of its dependencies. */
  function addPackage(folder: string, dependencies: Record<string, string> = {}, main?: string) {
    const fields = Object.entries(dependencies).map(([name, source]) => `"${name}" = ${source}`);
    const about = `name = "${folder}", version = "1.0.0", authors = [], minimal_nickel_version = "1.12"`;
    dir.write(`${folder}/Nickel-pkg.ncl`, `{ ${about},\n  dependencies = { ${fields} } } | std.package.Manifest\n`);
    const imports = Object.keys(dependencies).map((name) => `import ${name}`);
    dir.write(`${folder}/main.ncl`, main ?? (imports.length > 0 ? `["${folder}", ${imports}]` : `"${folder}"`));
  }

  /** Adds a version to the index. Its value is `ID VERSION`, and the values of what it needs. */
  function publish(id: string, version: string, needs: Record<string, [id: string, requirement: string]> = {}) {
    const { org, name, path: folder } = idData(id);
    const parts = [`"${id} ${version}"`, ...Object.keys(needs).map((need) => `import ${need}`)];
    addPackage(`github/${id}`, {}, parts.length > 1 ? `[${parts}]` : parts[0]);
    const dependencies = Object.entries(needs).map(([need, [neededId, text]]) => {
      const req = text.startsWith("=") ? { Exact: versionData(text.slice(1)) } : { Compatible: versionData(text) };
      return [need, { type: "github", ...idData(neededId), req }];
    });
    const entry = {
      id: { github: { org, name, path: folder, commit: commit(`github/${org}/${name}`) } },
      version: versionData(version),
      dependencies: Object.fromEntries(dependencies),
      // Only Nickel needs these.
      ...{
        minimal_nickel_version: versionData("1.12.0"),
        authors: [],
        description: "",
        keywords: [],
        license: "",
        v: 0,
      },
    };
    const file = `${INDEX}/github/${org}/${id
      .slice(org.length + 1)
      .replaceAll("%", "%%")
      .replaceAll("/", "%@")}`;
    dir.write(file, `${existsSync(dir.path(file)) ? dir.read(file) : ""}${JSON.stringify(entry)}\n`);
    commit(INDEX);
  }

  return {
    ...dir,
    env,
    cache,
    url,
    git,
    commit,
    addPackage,
    publish,
    nclEval,
    nclFmt: (args: string[], options?: RunOptions) => dir.nclFmt(args, within(options)),
    /** `more` is further fields, in Nickel. */
    fromGit: (repository: string, more = "") => `'Git { url = "${url(repository)}", ${more} }`,
    remove: (name: string) => rmSync(dir.path(name), { recursive: true }),
    has: (name: string) => existsSync(dir.path(name)),
    namesIn: (folder: string) => readdirSync(dir.path(folder)).sort(),
    lock: () => dir.read("app/Nickel-pkg.lock"),
    /** The value of the package `app`. */
    value(...flags: string[]) {
      const { status, stdout, stderr } = nclEval(["export", "app/main.ncl", ...flags]);
      assert.equal(status, 0, stderr);
      return JSON.parse(stdout);
    },
    /** Why it has none. */
    failure(flags: string[] = [], options?: RunOptions) {
      const { status, stdout, stderr } = nclEval(["export", "app/main.ncl", ...flags], options);
      assert.deepEqual({ status, stdout }, { status: 1, stdout: "" }, stderr);
      assert.doesNotMatch(stderr, /^\s+at .*:\d+/m);
      return stderr;
    },
  };
}

export type World = ReturnType<typeof world>;
