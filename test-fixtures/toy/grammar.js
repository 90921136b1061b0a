// A small language for testing the engine on something other than Nickel.
// tree-sitter-toy.wasm is built from it with the tools in grammar/README.md: `tree-sitter generate`, then the clang
// command of grammar/build.js with `--export=tree_sitter_toy` and without a scanner.
export default grammar({
  name: "toy",
  extras: ($) => [/\s/, $.comment],
  rules: {
    document: ($) => repeat($.entry),
    entry: ($) => seq(field("key", $.name), "=", field("value", $._value), optional(";")),
    _value: ($) => choice($.name, $.colour, $.list, $.block, $.text, $.tuple),
    list: ($) => seq("[", optional(seq($._value, repeat(seq(",", $._value)), optional(","))), "]"),
    block: ($) => seq("{", repeat($.entry), "}"),
    // Its commas are optional, and belong to no node.
    tuple: ($) => seq("(", repeat(choice($._value, $._comma)), ")"),
    _comma: () => /,+/,
    // The digits belong to no node.
    colour: () => seq("#", token.immediate(/[0-9a-f]+/)),
    text: ($) => seq("<", $.content, ">"),
    content: () => token.immediate(prec(1, /[^>]+/)),
    name: () => /\w+/,
    comment: () => token(choice(/\/\/.*/, /\/\*[^*]*\*\//)),
  },
});
