import assert from "node:assert/strict";
import { test } from "node:test";
import { isInstalled } from "../test/support/commands.js";
import { codeBlocks } from "../test/support/manual.js";
import { scratch } from "../test/support/scratch.js";
import { MESSY, must, TIDY, withCommandOnPath } from "./support.js";

/** Starts Neovim with the manual's set-up, and runs Vim script on a.ncl. */
function inNeovim(files: Record<string, string>, script: string) {
  const dir = scratch({ ...files, "init.lua": codeBlocks("editors.md", "lua", "Neovim")[0], "keys.vim": script });
  const folders = Object.fromEntries(["CACHE", "STATE", "DATA"].map((kind) => [`XDG_${kind}_HOME`, dir.path("home")]));
  dir.write("home/nvim/lsp.log", "");
  const env = { ...withCommandOnPath(), ...folders };
  must(dir, "nvim --headless -n -i NONE -u init.lua a.ncl -S keys.vim -c 'qall!'", { env, timeout: 60_000 });
  return dir;
}

test("Neovim formats the edited text on :w, and the cursor and marks stay in place", () => {
  const dir = inNeovim(
    { "a.ncl": '{\n"😀é"=1,\n\n\n\n        last=2}\n', ".ncl-fmtrc": "indent: 4" },
    `normal! 2GAb=[2,3],
    call search("last")
    let space = nvim_create_namespace("test")
    let mark = nvim_buf_set_extmark(0, space, line(".") - 1, col("."), {})
    normal! 0
    write
    let [row, column] = nvim_buf_get_extmark_by_id(0, space, mark, {})
    call writefile([getline("."), getline(row + 1)[column :]], "cursor.txt")`,
  );
  assert.equal(dir.read("a.ncl"), '{\n    "😀é" = 1,\n    b = [2, 3],\n\n    last = 2\n}\n');
  assert.equal(dir.read("cursor.txt"), "    last = 2\nast = 2\n");
});

test("Neovim keeps CRLF", () => {
  assert.equal(inNeovim({ "a.ncl": "{\r\na=1}\r\n" }, "write").read("a.ncl"), "{\r\n  a = 1\r\n}\r\n");
});

test("Neovim saves a broken file as it is, logs why, and formats it once it is mended", () => {
  const dir = inNeovim(
    { "a.ncl": "{a=}\n" },
    `write
    call writefile(readfile("a.ncl"), "first.txt")
    normal! $i1
    write`,
  );
  assert.deepEqual(["first.txt", "a.ncl"].map(dir.read), ["{a=}\n", TIDY]);
  assert.match(dir.read("home/nvim/lsp.log"), /a\.ncl:1:4: /);
});

test("Emacs formats on save", { skip: !isInstalled("emacs") && "Emacs is not installed" }, () => {
  const dir = scratch({
    "a.ncl": "",
    "init.el": codeBlocks("editors.md", "elisp", "Emacs")[0],
    "keys.el": `(find-file "a.ncl") (run-hooks 'nickel-mode-hook) (insert "${MESSY}") (save-buffer)`,
  });
  must(dir, "emacs --batch -l init.el -l keys.el", { env: withCommandOnPath() });
  assert.equal(dir.read("a.ncl"), TIDY);
});
