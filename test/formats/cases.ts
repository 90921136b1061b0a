// Data files, each with the JSON that Nickel 1.18 exports for an import of it, or with `error: ` and our message.
type Case = [text: string, expected: string];

const NO_DOCUMENT = "error: invalid YAML: a directive must be followed by a document that starts with `---`";
const COMMENT = "error: invalid JSON: this is a comment, and JSON has none";
const noSuchDay = (day: string) => `error: invalid TOML: there is no such day as ${day}`;

const yaml: Case[] = [
  ["steps: !!omap\n  - build: 1", '{"steps":[{"build":1}]}'],
  ["!!pairs\n- a: 1\n- a: 2", '[{"a":1},{"a":2}]'],
  ["!!omap [a: 1, a: 2, 3]", '[{"a":1},{"a":2},3]'],
  ["%YAML 1.1\n---\n!!omap [a: yes, <<: {b: 010}]", '[{"a":"yes"},{"<<":{"b":10}}]'],
  ["!!set {a, b}", '{"a":null,"b":null}'],
  ["a: !!timestamp 'soon'", '{"a":"soon"}'],
  ["a: 1\n...\n# end\n...\n", '{"a":1}'],
  ["...\n1\n...\n...\n2", "[1,2]"],
  ["...\n...\n", "null"],
  ["---\n...\n---\n...", "[null,null]"],
  ["1\n...\n!!str\n...\n&a\n...\n''", '[1,"","",""]'],
  ["%YAML 1.2\n---\n1\n...\n%YAML 1.2\n---\n2", "[1,2]"],
  ["%TAG !a! x\n%TAG !b! x\n%OTHER\n%OTHER\n---\n1", "1"],
  ["%YAML 1.2\n", NO_DOCUMENT],
  ["%TAG !a! x\n# nothing\n", NO_DOCUMENT],
  ["a: 1\n...\n%YAML 1.2\n", NO_DOCUMENT],
  ["%YAML 1.2\n%YAML 1.2\n---\n", "error: invalid YAML: the directive %YAML comes twice for one document"],
  ['a: "\\ud800"', "error: invalid YAML: the string holds half of a surrogate pair"],
  ['"\\udc00": 1', "error: invalid YAML: the string holds half of a surrogate pair"],
];

const toml: Case[] = [
  ["d = 2025-04-31", noSuchDay("2025-04-31")],
  ["d = [{ e = 1900-02-29T10:00:00Z }]", noSuchDay("1900-02-29")],
  ["d = 2024-02-30 10:00:00", noSuchDay("2024-02-30")],
  ["d = [2000-02-29, 2024-02-29, 0000-02-29]", '{"d":["2000-02-29","2024-02-29","0000-02-29"]}'],
  ["2025-04-31 = '2025-04-31' # 2025-04-31\nd = 2025-04-30", '{"2025-04-31":"2025-04-31","d":"2025-04-30"}'],
  ["d = 2016-12-31T23:59:60Z", '{"d":"2016-12-31T23:59:60Z"}'],
  [
    "d = [23:59:60.5, 2017-01-01 00:59:60+01:00, '23:59:60']",
    '{"d":["23:59:60.5","2017-01-01T00:59:60+01:00","23:59:60"]}',
  ],
  ["d = 23:59:61", "error: invalid TOML: invalid date"],
  ["d = 2001-02-03 04:05:06.123456780z", '{"d":"2001-02-03T04:05:06.12345678Z"}'],
  ["d = [04:05:06.000, 04:05:06.1234567891, 04:05]", '{"d":["04:05:06.0","04:05:06.123456789","04:05"]}'],
  ["d = 2001-02-03T04:05:06-00:00", '{"d":"2001-02-03T04:05:06+00:00"}'],
  ["\ufeffa = 1", '{"a":1}'],
  ["\ufeff\ufeffa = 1", "error: invalid TOML: the text starts with more than one byte order mark"],
  ["a = '''\r\r\n'''", "error: invalid TOML: unexpected lone carriage return (U+000D); lines end in LF or CRLF"],
];

const json: Case[] = [
  ["// note\n1", COMMENT],
  ['{ # note\n"a": 1}', COMMENT],
  ['{"a" /* note */ : 1}', COMMENT],
  ['{"a": 1 /* note */}', COMMENT],
  ["[1, // note\n2]", COMMENT],
  ["[1] // note", COMMENT],
  ['["// /* #"]', '["// /* #"]'],
  ['{"a": 1,\n}', "error: invalid JSON: there may be no comma before `}`"],
  ["[1 / 2]", "error: invalid JSON: expected `,` or `]`"],
];

export const CASES = Object.entries({ yaml, toml, json }).flatMap(([format, cases]) =>
  cases.map(([text, expected]) => ({
    text,
    expected,
    files: { "main.ncl": `import "data.${format}"`, [`data.${format}`]: text },
  })),
);
