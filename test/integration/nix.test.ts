// The derivation and the manual's snippets, in a store of their own. A stand-in takes the place of nixpkgs.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before, describe, test } from "node:test";
import { stringify } from "smol-toml";
import { isInstalled, PROJECT_ROOT } from "../support/commands.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";
import { assertCommandsWork, gitRepository, MESSY, must, shell, TIDY } from "./support.js";

const [FLAKE, TREEFMT, GIT_HOOKS] = codeBlocks("install.md", "nix", "Nix");

/** `nodejs` is the Node that runs this test. `mkShell` returns the first package, so that building the shell builds it. */
const NIXPKGS = `{
  outputs = { self }: {
    legacyPackages.x86_64-linux = {
      mkShell = { packages }: builtins.head packages;
      nodejs = derivation {
        name = "nodejs";
        system = "x86_64-linux";
        builder = "/bin/sh";
        args = [ "-c" "/bin/mkdir -p $out/bin && /bin/ln -s '${process.execPath}' $out/bin/node" ];
      };
    };
  };
}`;

const canRun = process.platform === "linux" && process.arch === "x64" && isInstalled("nix");

describe("with Nix", { skip: !canRun && "needs Nix on Linux for x64" }, () => {
  const dir = scratch({
    "nixpkgs/flake.nix": NIXPKGS,
    "registry.json": '{ "version": 2, "flakes": [] }',
  });
  dir.write(
    "conf/nix.conf",
    `experimental-features = nix-command flakes\nsandbox = false\nbuild-users-group =\nsubstituters =\nflake-registry = ${dir.path("registry.json")}\n`,
  );
  const folders = {
    NIX_STORE_DIR: "store",
    NIX_STATE_DIR: "state",
    NIX_LOG_DIR: "log",
    NIX_CONF_DIR: "conf",
    XDG_CACHE_HOME: "cache",
    XDG_CONFIG_HOME: "conf",
  };
  const env = {
    ...Object.fromEntries(Object.entries(folders).map(([name, path]) => [name, dir.path(path)])),
    NIX_REMOTE: "local",
  };
  let built: string;

  /** The value of a snippet, with the built package for `ncl-fmt`. */
  function valueOf(snippet: string) {
    dir.write("snippet.nix", `let ncl-fmt = "${built}"; in ${snippet}`);
    return JSON.parse(must(dir, "nix-instantiate --eval --strict --json snippet.nix", { env }));
  }

  before(() => {
    // As `npm pack` would, but without building dist/ again while other tests use it.
    const parts = JSON.parse(readFileSync(join(PROJECT_ROOT, "package.json"), "utf8")).files.join(" ");
    must(
      dir,
      `tar -czf ncl-fmt-0.1.0.tgz -C '${PROJECT_ROOT}' --transform 's,^,package/,' package.json LICENSE ${parts}`,
    );
    dir.write(
      "project/flake.nix",
      FLAKE.replace("/path/to", dir.root).replace(/github:[^"]*/, `path:${dir.path("nixpkgs")}`),
    );
    const output = must(dir, "nix build --no-link --json path:./project#devShells.x86_64-linux.default", { env });
    built = JSON.parse(output)[0].outputs.out;
  });
  // The store's folders are read-only.
  after(() => void shell(dir, "chmod -R u+w store"));

  test("the flake's package works, with bytecode for its own Node", () => {
    assertCommandsWork(scratch(), "", { env: { PATH: join(built, "bin") + delimiter + process.env.PATH } });
    assert.equal(dir.run(join(built, "bin", "ncl-fmt"), [], { input: MESSY, env: { PATH: "" } }).stdout, TIDY);
    const saved = readdirSync(join(built, "lib", "ncl-fmt", "dist")).filter((name) => name.endsWith(".bytecode"));
    assert.ok(saved.some((name) => name.startsWith(`ncl-fmt.cjs.${process.version}-`)));
  });

  test("a copy that was not built says so", () => {
    must(dir, `mkdir unbuilt && cp -r '${PROJECT_ROOT}/nix' unbuilt/`);
    assert.match(
      shell(dir, "nix-instantiate unbuilt/nix --arg nodejs null", { env }).stderr,
      /this copy was not built/,
    );
  });

  test(
    "treefmt formats with the settings for treefmt-nix",
    { skip: !isInstalled("treefmt") && "needs treefmt" },
    () => {
      const project = gitRepository({ "a.ncl": MESSY, "treefmt.toml": stringify(valueOf(TREEFMT).settings) });
      must(project, "git add -A && treefmt --no-cache");
      assert.equal(project.read("a.ncl"), TIDY);
    },
  );

  test(
    "pre-commit formats with the hook for git-hooks.nix",
    { skip: !isInstalled("pre-commit") && "needs pre-commit" },
    () => {
      const { enable, ...hook } = valueOf(GIT_HOOKS).hooks["ncl-fmt"];
      assert.equal(enable, true);
      const hooks = [{ id: "ncl-fmt", name: "ncl-fmt", language: "system", ...hook }];
      const project = gitRepository({
        "a.ncl": MESSY,
        ".pre-commit-config.yaml": JSON.stringify({ repos: [{ repo: "local", hooks }] }),
      });
      const { status } = shell(project, "git add -A && pre-commit run", {
        env: { PRE_COMMIT_HOME: dir.path("pre-commit") },
      });
      assert.deepEqual([status, project.read("a.ncl")], [1, TIDY]);
    },
  );
});
