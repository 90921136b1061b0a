import assert from "node:assert/strict";
import { test } from "node:test";
import { formatToy } from "./toy.js";

const padded = (predicate: string) => `((list "[" @append_space) @_list (${predicate})) (comment) @append_hardline`;
const LISTS = "a=[[],[b],[b,c],[b,c,d]]";

const CASES: [predicate: string, input: string, output: string][] = [
  ['#ancestor? @_list "list"', "a=[[[b]]];c=[d]", "a=[[ [ b]]];c=[d]"],
  ['#not-ancestor? @_list "list"', "a=[[[b]]];c=[d]", "a=[ [[b]]];c=[ d]"],
  ['#ancestor? @_list "name" "entry"', "a=[[b]]", "a=[ [ b]]"],
  ['#in-field? @_list "value"', "a=[[b]]", "a=[ [ b]]"],
  ['#in-field? @_list "key"', "a=[[b]]", "a=[[b]]"],
  ['#after-token? @_list ","', "a=[[b],[c],[[d]]]", "a=[[b],[ c],[ [d]]]"],
  ['#after-token? @_list "="', "a=//c\n[[b]]", "a=//c\n[ [b]]"],
  ['#not-after-token? @_list "["', "a=[[b],[c]]", "a=[ [b],[ c]]"],
  ['#before-token? @_list ","', "a=[[b],[[c]],[d]]", "a=[[ b],[ [c]],[d]]"],
  ['#before-token? @_list "]"', "a=[[b]//c\n]", "a=[[ b]//c\n]"],
  ['#not-before-token? @_list "]"', "a=[[b]]", "a=[ [b]]"],
  ['#child-count? @_list "2"', LISTS, "a=[[],[b],[ b,c],[b,c,d]]"],
  ["#child-count? @_list 0", LISTS, "a=[[ ],[b],[b,c],[b,c,d]]"],
  ['#child-count? @_list "> 2"', LISTS, "a=[ [],[b],[b,c],[ b,c,d]]"],
  ['#child-count? @_list ">=2"', LISTS, "a=[ [],[b],[ b,c],[ b,c,d]]"],
  ['#child-count? @_list "< 1"', LISTS, "a=[[ ],[b],[b,c],[b,c,d]]"],
  ['#child-count? @_list "<= 1"', LISTS, "a=[[ ],[ b],[b,c],[b,c,d]]"],
  ['#not-child-count? @_list "> 1"', LISTS, "a=[[ ],[ b],[b,c],[b,c,d]]"],
  ['#child-count? @_list "1" ","', LISTS, "a=[[],[b],[ b,c],[b,c,d]]"],
  ['#child-count? @_list "1"', "a=[b//c\n]", "a=[ b//c\n]"],
  ['#child-count? @_list "> 0" "comment"', "a=[[b//c\n]]", "a=[[ b//c\n]]"],
];

for (const [predicate, input, output] of CASES) {
  test(`${predicate} on ${JSON.stringify(input)}`, async () => {
    assert.equal(await formatToy(padded(predicate), input), `${output}\n`);
  });
}

test("a count that is no number is an error that shows the form", async () => {
  for (const count of ['">" 4', '"many"', '"=> 4"']) {
    await assert.rejects(formatToy(padded(`#child-count? @_list ${count}`), "a=b"), /such as "> 4"/);
  }
});

test("an unknown field is an error with a suggestion", async () => {
  await assert.rejects(formatToy(padded('#in-field? @_list "vlaue"'), "a=b"), /unknown field "vlaue".*value/);
});
