// The syntax of Nickel 1.18. Node names, field names and tree shapes are those of tree-sitter-nickel, so that queries
// written for Topiary run unchanged. Where Nickel allows less in one place than in another, a narrower rule is aliased
// to the common name; a hidden rule in between would cost a node each time it is passed.
/* global grammar, seq, choice, repeat, repeat1, optional, field, alias, token, prec, reserved */

const NAME = /_*[a-zA-Z][_a-zA-Z0-9'-]*/;
const NUMBER = choice(/[0-9]*\.?[0-9]+([eE][+-]?[0-9]+)?/, /0x[0-9a-fA-F]+/, /0o[0-7]+/, /0b[01]+/);

// tree-sitter's lexer sees NUL at the end of the input. It tells a real NUL from that only in a range of three or more
// characters that is a step of its own: a negated class never matches NUL, and a lone NUL also matches the end.
/* eslint-disable no-control-regex */
const CONTROL = /[\u0000-\u0008]/;
const STRING_CHARACTER = /[^"%\\\u0000-\u0008]/;
const COMMENT_CHARACTER = /\r*[^\n\r\u0000-\u0008]/;
/* eslint-enable no-control-regex */
const runOf = (character) => seq(repeat(character), repeat(seq(CONTROL, repeat(character))));

const KEYWORDS = [
  "let",
  "rec",
  "in",
  "fun",
  "if",
  "then",
  "else",
  "match",
  "import",
  "forall",
  "null",
  "true",
  "false",
];
const BUILTIN_TYPES = ["Dyn", "Number", "Bool", "String"];
/** Reserved, except as the name of a field. */
const METADATA_KEYWORDS = ["default", "force", "priority", "optional", "not_exported", "doc"];
const RESERVED = [...KEYWORDS, ...BUILTIN_TYPES, "Array", ...METADATA_KEYWORDS];
/** Ordinary names, except as the argument of a variant pattern. */
const CONTEXTUAL_KEYWORDS = ["or", "as", "include"];

/** The numbers in the operator nodes' names are these levels. Level 1 binds tightest. */
const level = (number) => 20 - number;

const commaSeparated1 = (item) => seq(item, repeat(seq(",", item)), optional(","));
const commaSeparated = (item) => optional(commaSeparated1(item));
const eachWithComma = (item) => repeat(seq(item, ","));
const parenthesised = (rule) => seq("(", rule, ")");
/** Inside a string nothing is skipped, and text wins over a comment. */
const inString = (rule) => token.immediate(prec(1, rule));
/** A rule that is a bare string would absorb its token, and queries could not name the token. */
const keepToken = (text) => prec(0, text);

const term = ($) => alias($.inner_term, $.term);
const nameOr = ($, keywords) => choice($.ident, ...keywords.map((word) => alias(word, $.ident)));
const fieldName = ($) => nameOr($, METADATA_KEYWORDS);
const callee = ($, rule) => alias(rule, $.applicative);
const arithmetic = ($) => alias($.arithmetic_expr, $.infix_expr);
const negation = ($) => prec(level(1), seq(field("op", "-"), field("t", arithmetic($))));
const binary = (number, left, op, right) =>
  prec.left(level(number), seq(field("t1", left), field("op", op), field("t2", right)));
const interpolation = ($, start) =>
  seq(field("start", start), field("t", term($)), field("end", alias("}", $.interpolation_end)));
const typeAnnotation = ($) => seq(choice("|", ":"), field("ty", $.types));
const docAnnotation = ($) => seq("|", "doc", field("doc", $.static_string));
const plainStaticString = ($) =>
  seq($.str_start, repeat($.chunk_literal_single), choice($.str_end, seq($.interpolation_start, $._never)));
const withAlias = (name, pattern) => seq(optional(field("alias", seq(name, "@"))), field("pat", pattern));
const simplePatterns = ($) => [$.record_pattern, $.array_pattern, $.constant_pattern, "_"];
/** The patterns that can stand side by side, as a function's parameters do. */
const closedPatterns = ($) => [...simplePatterns($), $.enum_pattern_parens, $.or_pattern_parens];
const variantPattern = ($, argument) => seq(field("tag", $.enum_tag), field("pat", alias(argument, $.pattern_fun)));
const orBranch = ($, variant) => choice(...closedPatterns($), $.ident, alias(variant, $.enum_pattern_parens));

export default grammar({
  name: "nickel",

  extras: ($) => [/[ \t\r\n]/, $.comment],

  word: ($) => $.ident,

  reserved: { global: () => RESERVED, variant: () => [...RESERVED, ...CONTEXTUAL_KEYWORDS] },

  // In the order of TokenType in src/scanner.c.
  externals: ($) => [
    $.multstr_start,
    $.symbolic_start,
    $.multstr_end,
    $.mult_str_literal,
    $.double_quote,
    $.multi_percent,
    $.multi_interpolation_start,
    $._never,
  ],

  // In `'Tag or`, only the next token tells a variable named `or` from the start of an alternative.
  conflicts: ($) => [
    [$.enum_pattern_parens, $.enum_variant_pattern, $.variant_before_or],
    [$.enum_pattern_parens, $.variant_before_or],
  ],

  rules: {
    // A rule that matches an empty file cannot be used inside another, hence inner_term.
    term: ($) => optional($.uni_term),
    inner_term: ($) => $.uni_term,

    uni_term: ($) =>
      choice(
        $.infix_expr,
        $.annotated_infix_expr,
        $.forall,
        $.let_expr,
        $.fun_expr,
        $.ite_expr,
        alias($.import_expr, $.infix_expr),
      ),

    comment: () => token(seq("#", runOf(COMMENT_CHARACTER))),
    ident: () => NAME,

    // Bindings, functions and branches

    let_expr: ($) => seq(field("binding", $.let_in_block), field("t2", term($))),
    let_in_block: ($) => seq("let", optional("rec"), field("bindings", commaSeparated1($.let_binding)), "in"),
    let_binding: ($) =>
      seq(field("pat", $.pattern), optional(field("meta", alias($.let_annot, $.annot))), "=", field("t1", term($))),

    fun_expr: ($) => seq("fun", field("pats", repeat1($.pattern_fun)), "=>", field("t", term($))),

    ite_expr: ($) => seq("if", field("cond", term($)), "then", field("t1", term($)), "else", field("t2", term($))),

    match_expr: ($) => seq("match", "{", field("cases", commaSeparated($.match_branch)), "}"),
    match_branch: ($) =>
      seq(field("pat", $.pattern), optional(field("guard", $.pattern_guard)), "=>", field("body", term($))),
    pattern_guard: ($) => seq("if", term($)),

    // Annotations: an expression or pattern takes types and contracts, a binding also `doc`, and a field all of them

    annotated_infix_expr: ($) => seq(field("t", $.infix_expr), field("meta", alias($.type_annot, $.annot))),

    type_annot: ($) => field("anns", repeat1(alias($.type_annot_atom, $.annot_atom))),
    type_annot_atom: typeAnnotation,
    let_annot: ($) => field("anns", repeat1(alias($.let_annot_atom, $.annot_atom))),
    let_annot_atom: ($) => choice(typeAnnotation($), docAnnotation($)),
    annot: ($) => field("anns", repeat1($.annot_atom)),
    annot_atom: ($) =>
      choice(
        typeAnnotation($),
        docAnnotation($),
        seq("|", "priority", field("priority", $._signed_number)),
        seq("|", choice("default", "force", "optional", "not_exported")),
      ),

    // Operators

    infix_expr: ($) =>
      choice(
        $.applicative,
        negation($),
        binary(2, $.infix_expr, $.infix_b_op_2, arithmetic($)),
        binary(3, $.infix_expr, $.infix_b_op_3, arithmetic($)),
        binary(4, $.infix_expr, $.infix_b_op_4, arithmetic($)),
        prec(level(5), seq(field("op", $.infix_u_op_5), field("t", $.infix_expr))),
        binary(6, $.infix_expr, $.infix_b_op_6, $.infix_expr),
        binary(7, $.infix_expr, $.infix_b_op_7, $.infix_expr),
        binary(8, $.infix_expr, $.infix_b_op_8, $.infix_expr),
        binary(9, $.infix_expr, $.infix_lazy_b_op_9, $.infix_expr),
        binary(10, $.infix_expr, $.infix_lazy_b_op_10, $.infix_expr),
        prec.right(level(11), seq(field("t1", $.infix_expr), field("op", "->"), field("t2", $.infix_expr))),
      ),
    // What follows an operator that binds tighter than `!` cannot start with `!`.
    arithmetic_expr: ($) =>
      choice(
        $.applicative,
        negation($),
        binary(2, arithmetic($), $.infix_b_op_2, arithmetic($)),
        binary(3, arithmetic($), $.infix_b_op_3, arithmetic($)),
      ),

    infix_b_op_2: () => choice("++", "@"),
    infix_b_op_3: () => choice("*", "/", "%"),
    infix_b_op_4: () => choice("+", "-"),
    infix_u_op_5: () => keepToken("!"),
    infix_b_op_6: () => choice("&", "|>"),
    infix_b_op_7: () => choice("<", "<=", ">", ">="),
    infix_b_op_8: () => choice("==", "!="),
    infix_lazy_b_op_9: () => keepToken("&&"),
    infix_lazy_b_op_10: () => keepToken("||"),

    curried_op: ($) => choice($.infix_op, "."),
    infix_op: ($) => choice($.infix_b_op, $.infix_u_op_or_lazy_b_op),
    infix_b_op: ($) =>
      choice($.infix_b_op_2, $.infix_b_op_3, $.infix_b_op_4, $.infix_b_op_6, $.infix_b_op_7, $.infix_b_op_8),
    infix_u_op_or_lazy_b_op: ($) => choice($.infix_u_op_5, $.infix_lazy_b_op_9, $.infix_lazy_b_op_10),

    // Calls and operands

    applicative: ($) =>
      choice(
        $.record_operand,
        seq(field("t1", $.applicative), field("t2", $.record_operand)),
        alias($.builtin_operand, $.record_operand),
        $.enum_variant,
        $.match_expr,
        $.type_array,
      ),

    // A primitive only ever starts a call, so `a %b% c` is two remainders.
    builtin_operand: ($) => alias($.builtin_atom, $.atom),
    builtin_atom: ($) => $.builtin,
    builtin: () => /%_*[a-zA-Z][_a-zA-Z0-9'./-]*%/,

    enum_variant: ($) => prec(1, seq(field("tag", $.enum_tag), field("arg", $.record_operand))),

    record_operand: ($) => choice($.atom, $.record_operation_chain),
    record_operation_chain: ($) =>
      seq(field("t", $.record_operand), ".", choice(field("id", fieldName($)), field("t_id", $.str_chunks))),

    atom: ($) =>
      choice(
        $.ident,
        $.num_literal,
        $.bool,
        "null",
        $.str_chunks,
        $.enum_tag,
        $.uni_record,
        seq("[", field("terms", commaSeparated(term($))), "]"),
        parenthesised(choice($.uni_term, $.curried_op)),
        $.type_atom,
      ),

    bool: () => choice("true", "false"),
    num_literal: () => token(NUMBER),
    signed_num_literal: () => token(seq(optional("-"), NUMBER)),
    // Named, so that a rule for the operator "-" does not put a space after it.
    spaced_negative: ($) => seq(alias("-", $.minus_sign), $.num_literal),
    _signed_number: ($) => choice($.signed_num_literal, alias($.spaced_negative, $.signed_num_literal)),

    enum_tag: ($) => choice($.raw_enum_tag, $.quoted_enum_tag),
    raw_enum_tag: () => token(seq("'", NAME)),
    quoted_enum_tag: ($) => seq($.quoted_enum_tag_start, repeat($.chunk_literal_single), $.str_end),
    quoted_enum_tag_start: () => "'\"",

    // Imports. Each is a whole term, but has the shape of a call, with `as` and the format as its two arguments.

    import_expr: ($) => choice(callee($, $.import_file), callee($, $.import_package), callee($, $.import_with_format)),
    import_file: ($) => seq("import", field("s", alias($.plain_string, $.static_string))),
    import_package: ($) => seq("import", field("id", $.ident)),
    import_as: ($) => seq(field("t1", callee($, $.import_file)), field("t2", alias($.as_operand, $.record_operand))),
    import_with_format: ($) =>
      seq(field("t1", callee($, $.import_as)), field("t2", alias($.format_operand, $.record_operand))),
    as_operand: ($) => alias($.as_atom, $.atom),
    as_atom: ($) => alias("as", $.ident),
    format_operand: ($) => alias($.format_atom, $.atom),
    format_atom: ($) => $.enum_tag,

    // Records

    uni_record: ($) =>
      seq(
        "{",
        field("fields", eachWithComma($.field_decl)),
        optional(field("last", $.last_field)),
        optional(field("tail", seq(";", $.row_tail))),
        "}",
      ),
    last_field: ($) => choice($.field_decl, ".."),
    row_tail: ($) => choice($.ident, "Dyn"),

    field_decl: ($) => choice($.field_def, $.record_include, $.record_include_list),
    field_def: ($) =>
      seq(field("path", $.field_path), optional(field("ann", $.annot)), optional(field("t", seq("=", term($))))),
    field_path: ($) => seq($.field_path_elem, repeat(seq(".", $.field_path_elem))),
    field_path_elem: ($) => choice(fieldName($), alias("include", $.ident), $.str_chunks),
    record_include: ($) => seq("include", field("id", fieldName($)), optional(field("ann", $.annot))),
    record_include_list: ($) => seq("include", "[", field("ids", commaSeparated(fieldName($))), "]"),

    // Types

    types: ($) => choice($.infix_expr, $.forall),
    forall: ($) => seq("forall", field("ids", repeat1($.ident)), ".", field("ty", $.types)),
    type_array: ($) => seq("Array", $.record_operand),
    type_builtin: () => choice(...BUILTIN_TYPES),
    type_atom: ($) =>
      choice(
        $.type_builtin,
        seq("[|", field("rows", commaSeparated($.enum)), optional(field("tail", seq(";", $.ident))), "|]"),
        seq("{", "_", choice(":", "|"), field("types", $.types), "}"),
        "_",
      ),
    enum: ($) => choice($.enum_tag, $.enum_variant),

    // Patterns

    pattern: ($) => withAlias($.ident, choice(...simplePatterns($), $.ident, $.enum_pattern, $.or_pattern)),
    pattern_fun: ($) => withAlias($.ident, choice(...closedPatterns($), $.ident)),

    constant_pattern: ($) => choice($._signed_number, $.bool, alias($.plain_string, $.static_string), "null"),

    record_pattern: ($) =>
      seq("{", field("patterns", eachWithComma($.field_pattern)), optional(field("last", $.last_field_pat)), "}"),
    last_field_pat: ($) => choice($.field_pattern, seq("..", optional($.ident))),
    field_pattern: ($) =>
      seq(
        field("id", $.ident),
        optional(field("anns", alias($.type_annot, $.annot))),
        optional(field("default", $.default_annot)),
        optional(field("pat", seq("=", $.pattern))),
      ),
    default_annot: ($) => seq("?", field("t", term($))),

    array_pattern: ($) =>
      seq("[", field("patterns", eachWithComma($.pattern)), optional(field("last", $.last_elem_pat)), "]"),
    last_elem_pat: ($) => choice($.pattern, seq("..", optional($.ident))),

    enum_pattern: ($) => choice($.enum_tag, $.enum_variant_pattern, parenthesised($.enum_variant_pattern)),
    enum_pattern_parens: ($) => choice($.enum_tag, parenthesised($.enum_variant_pattern)),
    enum_variant_pattern: ($) => choice(variantPattern($, $.variant_argument), variantPattern($, $.or_variable)),
    variant_argument: ($) =>
      withAlias(nameOr($, CONTEXTUAL_KEYWORDS), choice(...closedPatterns($), reserved("variant", $.ident))),
    // This name keeps its "or" token, which Topiary's query follows with a space.
    or_variable: ($) => field("pat", alias($.or_name, $.ident)),
    or_name: () => keepToken("or"),

    or_pattern: ($) => choice($.or_pattern_unparens, $.or_pattern_parens),
    or_pattern_parens: ($) => parenthesised($.or_pattern_unparens),
    or_pattern_unparens: ($) =>
      seq(
        field("patterns", repeat1(seq($.pattern_or_branch, "or"))),
        field("last", alias($.last_branch, $.pattern_or_branch)),
      ),
    pattern_or_branch: ($) => orBranch($, $.branch_variant),
    branch_variant: ($) => alias($.variant_before_or, $.enum_variant_pattern),
    variant_before_or: ($) => variantPattern($, $.variant_argument),
    last_branch: ($) => seq(optional(field("alias", seq($.ident, "@"))), orBranch($, $.last_branch_variant)),
    last_branch_variant: ($) => $.enum_variant_pattern,

    // Strings. Only multi-line ones need the scanner, which counts the percent signs of their delimiters.

    str_chunks: ($) => choice($.str_chunks_single, $.str_chunks_multi),
    str_chunks_single: ($) =>
      seq($.str_start, field("chunks", repeat(choice($.chunk_literal_single, $.chunk_expr))), $.str_end),
    str_chunks_multi: ($) =>
      seq(
        field("start", choice($.multstr_start, alias($.symbolic_start, $.multstr_start))),
        field("chunks", repeat(choice($.chunk_literal_multi, alias($.multi_chunk_expr, $.chunk_expr)))),
        field("end", $.multstr_end),
      ),
    static_string: ($) =>
      choice(plainStaticString($), seq($.multstr_start, repeat($.chunk_literal_multi), $.multstr_end)),
    plain_string: plainStaticString,

    chunk_expr: ($) => interpolation($, $.interpolation_start),
    multi_chunk_expr: ($) => interpolation($, alias($.multi_interpolation_start, $.interpolation_start)),
    chunk_literal_single: ($) => choice($.str_literal, $.str_esc_char, $.percent),
    chunk_literal_multi: ($) => choice($.mult_str_literal, $.double_quote, alias($.multi_percent, $.percent)),

    str_start: () => '"',
    str_end: () => inString('"'),
    str_literal: () =>
      inString(choice(seq(STRING_CHARACTER, runOf(STRING_CHARACTER)), seq(CONTROL, runOf(STRING_CHARACTER)))),
    str_esc_char: () => inString(/\\(["'\\%nrt]|x[0-7][0-9a-fA-F]|u\{[0-9a-fA-F]{1,6}\})/),
    percent: () => inString("%"),
    interpolation_start: () => inString("%{"),
  },
});
