// A project whose lock, in test-fixtures/packages, is the one that Nickel 1.18 writes.
import { readFileSync } from "node:fs";
import { path, world } from "./world.js";

export function nestedProject() {
  const w = world();
  w.addPackage("remote", { util: path("tools/util") });
  w.addPackage("remote/tools/util", { lib: path("../../lib/") });
  w.addPackage("remote/lib");
  const tree = w.commit("remote");
  w.git("remote", "tag", "--annotate", "--message=One", "v1");
  w.addPackage("libs/util", { util: path("../inner"), wood: path("../leaf") });
  w.addPackage("libs/inner", {
    near: `'Git { url = "../../remote", ref = 'Branch "main", path = "lib" }`,
    leaf: path("../leaf"),
  });
  w.addPackage("libs/leaf");
  w.addPackage("app", {
    util: path("../libs/util"),
    "util-leaf": path("../libs/leaf"),
    net: w.fromGit("remote"),
    Tagged: w.fromGit("remote", `ref = 'Tag "v1", path = "lib"`),
  });
  const lock = readFileSync(new URL("../../test-fixtures/packages/nested.lock", import.meta.url), "utf8")
    .replaceAll("URL", w.url("remote"))
    .replaceAll("TREE", tree);
  const value = [
    "app",
    ["libs/util", ["libs/inner", "remote/lib", "libs/leaf"], "libs/leaf"],
    "libs/leaf",
    ["remote", ["remote/tools/util", "remote/lib"]],
    "remote/lib",
  ];
  return { w, tree, lock, value };
}
