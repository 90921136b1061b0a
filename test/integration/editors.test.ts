import assert from "node:assert/strict";
import { test } from "node:test";
import { isInstalled } from "../support/commands.js";
import { codeBlocks } from "../support/manual.js";
import { scratch } from "../support/scratch.js";
import { MESSY, must, shell, TIDY, withCommandOnPath } from "./support.js";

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

test("Neovim shows a bad configuration", () => {
  const script = 'write\nsleep 200m\ncall writefile(split(execute("messages"), "\\n"), "messages.txt")';
  const dir = inNeovim({ "a.ncl": MESSY, ".ncl-fmtrc": "indnet: 2" }, script);
  assert.match(dir.read("messages.txt"), /\.ncl-fmtrc:1:1: unknown key "indnet"/);
});

const needsEmacs = { skip: !isInstalled("emacs") && "Emacs is not installed" };

/** Starts Emacs with the manual's set-up, opens `name`, runs `keys` and saves. */
function inEmacs(files: Record<string, string>, keys: string, { name = "a.ncl", env = {} } = {}) {
  const dir = scratch({
    ...files,
    "init.el": codeBlocks("editors.md", "elisp", "Emacs")[0],
    "keys.el": `(find-file "${name}") (run-hooks 'nickel-mode-hook) ${keys} (set-buffer-modified-p t) (save-buffer)`,
  });
  const { status, output } = shell(dir, "emacs --batch -l init.el -l keys.el", {
    env: { ...withCommandOnPath(), ...env },
  });
  assert.equal(status, 0, output);
  return { saved: dir.read(name), output };
}

test("Emacs formats on save, and keeps Node's warnings out of the file", needsEmacs, () => {
  const env = { NODE_EXTRA_CA_CERTS: scratch().path("missing.pem") };
  assert.equal(inEmacs({ "a.ncl": "" }, `(insert "${MESSY}")`, { env }).saved, TIDY);
});

test("Emacs formats all of a narrowed buffer, and keeps CRLF and accents", needsEmacs, () => {
  const { saved } = inEmacs({ "a.ncl": '{\r\na="é😀"}\r\n' }, "(narrow-to-region 3 4)");
  assert.equal(saved, '{\r\n  a = "é😀"\r\n}\r\n');
});

test("Emacs saves a broken file as it is, and says why", needsEmacs, () => {
  const { saved, output } = inEmacs({ "a.ncl": "{a=}\n" }, "");
  assert.equal(saved, "{a=}\n");
  assert.match(output, /a\.ncl:1:4: /);
});

test("Emacs leaves an ignored file that has a configuration of its own", needsEmacs, () => {
  const name = "vendor/lib/a.ncl";
  const files = { ".git/HEAD": "", ".ncl-fmtrc": "ignore: [vendor]", "vendor/lib/.ncl-fmtrc": "{}", [name]: MESSY };
  assert.equal(inEmacs(files, "", { name }).saved, MESSY);
});
