import { test } from "node:test";
import { isInstalled, start } from "../support/commands.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";
import { eventually } from "./eventually.js";
import { withCommandOnPath } from "./support.js";

const needsHelix = {
  skip: !(process.platform === "linux" && isInstalled("hx")) && "needs Helix, and Linux's script(1)",
};

test("Helix formats on save with the manual's set-up, and saves a broken file as it is", needsHelix, async () => {
  const dir = scratch({
    "config/helix/languages.toml": codeBlocks("editors.md", "toml", "Helix")[0],
    "project/.ncl-fmtrc": "indent: 4",
    "project/a.ncl": '{\r\n"😀é"=1}\r\n',
  });
  const folders = { XDG_CONFIG_HOME: dir.path("config"), XDG_CACHE_HOME: dir.path("cache") };
  const { child, finished } = start("script", ["-qec", "stty rows 24 cols 80; hx a.ncl", "/dev/null"], {
    cwd: dir.path("project"),
    env: { ...withCommandOnPath(), ...folders, TERM: "xterm" },
  });
  // Until the server has started, Helix saves without it. So each look at the file saves it again.
  const afterSaving = () => (child.stdin.write(":w\r"), dir.read("project/a.ncl"));
  try {
    await eventually(afterSaving, '{\r\n    "😀é" = 1\r\n}\r\n');
    // Replace the "1" by "[". Then by "2", and indent the first line.
    child.stdin.write("2ggglr[");
    await eventually(afterSaving, '{\r\n    "😀é" = [\r\n}\r\n');
    child.stdin.write("r2k>");
    await eventually(afterSaving, '{\r\n    "😀é" = 2\r\n}\r\n');
  } finally {
    // With saves still queued, Helix may never finish quitting by itself.
    child.kill();
    await finished;
  }
});
