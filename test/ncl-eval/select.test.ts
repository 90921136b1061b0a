import assert from "node:assert/strict";
import { test } from "node:test";
import { failure, output } from "./support.js";

const rows = (...flags: string[]) => output(["select", "rows", "data.ncl", ...flags]);
const ids = (...flags: string[]) =>
  rows(...flags, "--fields", "id")
    .match(/\d+/g)
    ?.join("") ?? "";

test("--where reads its value as the type of the data", () => {
  const expected = {
    "score>=30.5": "23",
    "score < 12": "4",
    "team=red": "13",
    "team!='red": "24",
    "lead=null": "14",
    "lead!=null": "23",
    "lead=true": "2",
    "name<=Danny": "34",
    "address.city=Oslo": "13",
    "name=%{1 / 0}": "",
  };
  for (const [condition, kept] of Object.entries(expected)) assert.equal(ids("--where", condition), kept, condition);
  assert.match(failure(1, ["select", "rows", "data.ncl", "--where", "score>1 + 1"]), /cannot compare `score`/);
});

test("the steps apply in a fixed order", () => {
  assert.equal(ids("--limit", "1", "--unique", "team", "--desc", "--sort-by", "score"), "3");
  assert.equal(ids("--unique", "team", "--sort-by", "score"), "41");
  assert.equal(ids("--sort-by", "lead", "--desc"), "2314");
  assert.equal(rows("--count", "--limit", "3", "--where", "id>0"), "3\n");
});

test("an unknown field lists the known ones, even after a filter that leaves nothing", () => {
  const args = ["select", "rows", "data.ncl", "--where", "id=0", "--sort-by", "nmae"];
  assert.match(failure(1, args), /unknown field `nmae`[^]*address, id, lead, name, score, team/);
  assert.match(failure(1, ["select", "rowz", "data.ncl"]), /rowz[^]*rows, title/);
});

test("only what is needed is evaluated", () => {
  const input = "{ broken = 1 / 0, rows = [{ a = 1, b = 1 / 0 }, { a = 2, b = 3 }] }";
  assert.equal(output(["select", "rows", "--where", "a=2"], { input }), "[{ a = 2, b = 3 }]\n");
});

test("a lone file name is the file, and -f binds several", () => {
  assert.equal(output(["select", "values.yaml", "--list-fields", "--depth", "2"]).split("\n")[2], "metadata.name");
  assert.equal(
    rows("--list-fields", "--format", "json", "--compact"),
    '["address","id","lead","name","score","team"]\n',
  );
  const files = ["-f", "a=data.ncl", "-f", "b=values.yaml"];
  assert.equal(output(["select", "[a.title, b.metadata.name]", ...files, "--raw"]), "Scores\napi\n");
  assert.equal(output(["select"], { input: "[1]" }), "[1]\n");
});

test("flags that do not go together exit 2", () => {
  for (const flags of [["--desc"], ["--limit", "-1"], ["--where", "score"], ["-f", "data.ncl"], ["extra"]]) {
    failure(2, ["select", "rows", "data.ncl", ...flags]);
  }
});
