// Reads multi-line and symbolic strings, whose end and interpolations repeat the percent signs of their opening.
#include <stdlib.h>

#include "tree_sitter/parser.h"

// In the order of `externals` in grammar.js.
enum TokenType {
  MULTSTR_START,
  SYMBOLIC_START,
  MULTSTR_END,
  MULT_STR_LITERAL,
  DOUBLE_QUOTE,
  PERCENT,
  INTERPOLATION_START,
  NEVER,
};

// A stack of numbers, seven bits to a byte, so that a thousand open strings fit in tree-sitter's state buffer.
// It holds the percent count of each open string, innermost last. Within a run of percent signs, a zero and the number
// still known to be text lie on top: looking ahead again from each sign would take quadratic time.
typedef struct {
  unsigned length;
  uint8_t bytes[TREE_SITTER_SERIALIZATION_BUFFER_SIZE];
} Stack;

enum { MORE_BYTES = 0x80, MAX_NUMBER_BYTES = 5, RUN_BYTES = 1 + MAX_NUMBER_BYTES };

static void push(Stack *stack, uint32_t number) {
  stack->bytes[stack->length++] = number % MORE_BYTES;
  while (number /= MORE_BYTES) stack->bytes[stack->length++] = MORE_BYTES | number % MORE_BYTES;
}

static uint32_t pop(Stack *stack) {
  uint32_t number = 0;
  while (stack->length > 0) {
    uint8_t byte = stack->bytes[--stack->length];
    number = number * MORE_BYTES + byte % MORE_BYTES;
    if (byte < MORE_BYTES) break;
  }
  return number;
}

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool accept(TSLexer *lexer, enum TokenType type) {
  lexer->result_symbol = type;
  return true;
}

static uint32_t read_percents(TSLexer *lexer) {
  uint32_t count = 0;
  for (; lexer->lookahead == '%'; advance(lexer)) count++;
  return count;
}

static bool is_blank(int32_t c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }

static bool is_letter(int32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

static bool is_name_part(int32_t c) {
  return is_letter(c) || (c >= '0' && c <= '9') || c == '_' || c == '-' || c == '\'';
}

// m%" or prefix-s%", with any number of percent signs.
static bool scan_opening(Stack *stack, TSLexer *lexer, bool may_be_symbolic) {
  while (is_blank(lexer->lookahead)) lexer->advance(lexer, true);
  if (!is_letter(lexer->lookahead)) return false;

  int32_t last = 0, before_last = 0;
  for (; is_name_part(lexer->lookahead); advance(lexer)) {
    before_last = last;
    last = lexer->lookahead;
  }
  bool is_symbolic = may_be_symbolic && before_last == '-' && last == 's';
  if (!is_symbolic && !(before_last == 0 && last == 'm')) return false;

  uint32_t percents = read_percents(lexer);
  if (percents == 0 || lexer->lookahead != '"') return false;
  if (stack->length + MAX_NUMBER_BYTES + RUN_BYTES > sizeof stack->bytes) return false;
  advance(lexer);
  push(stack, percents);
  return accept(lexer, is_symbolic ? SYMBOLIC_START : MULTSTR_START);
}

// A quote is text if too few percent signs follow it, or if they open an interpolation.
static bool scan_quote(Stack *stack, TSLexer *lexer, uint32_t delimiter) {
  advance(lexer);
  lexer->mark_end(lexer);
  uint32_t percents = read_percents(lexer);
  if (percents < delimiter || lexer->lookahead == '{') return accept(lexer, DOUBLE_QUOTE);
  if (percents > delimiter) return false;
  lexer->mark_end(lexer);
  pop(stack);
  return accept(lexer, MULTSTR_END);
}

// Before a brace, the last `delimiter` signs of a run open an interpolation. Any others are text.
static bool scan_percent(Stack *stack, TSLexer *lexer, uint32_t delimiter, uint32_t known_text) {
  advance(lexer);
  lexer->mark_end(lexer);
  if (known_text == 0) {
    uint32_t percents = 1 + read_percents(lexer);
    known_text = lexer->lookahead == '{' && percents >= delimiter ? percents - delimiter : percents;
  }
  if (known_text == 0) {
    advance(lexer);
    lexer->mark_end(lexer);
    return accept(lexer, INTERPOLATION_START);
  }
  if (known_text > 1) {
    push(stack, known_text - 1);
    push(stack, 0);
  }
  return accept(lexer, PERCENT);
}

static bool scan_content(Stack *stack, TSLexer *lexer) {
  uint32_t known_text = 0;
  uint32_t delimiter = pop(stack);
  if (delimiter == 0) {
    known_text = pop(stack);
    delimiter = pop(stack);
  }
  push(stack, delimiter);

  if (lexer->lookahead == '"') return scan_quote(stack, lexer, delimiter);
  if (lexer->lookahead == '%') return scan_percent(stack, lexer, delimiter, known_text);
  if (lexer->eof(lexer)) return false;
  do advance(lexer);
  while (lexer->lookahead != '"' && lexer->lookahead != '%' && (lexer->lookahead != 0 || !lexer->eof(lexer)));
  return accept(lexer, MULT_STR_LITERAL);
}

bool tree_sitter_nickel_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  // NEVER is valid where the grammar wants an error, and during error recovery, when every token is.
  if (valid[NEVER]) return false;
  if (valid[MULTSTR_END]) return scan_content(payload, lexer);
  return scan_opening(payload, lexer, valid[SYMBOLIC_START]);
}

void *tree_sitter_nickel_external_scanner_create(void) { return calloc(1, sizeof(Stack)); }

void tree_sitter_nickel_external_scanner_destroy(void *payload) { free(payload); }

unsigned tree_sitter_nickel_external_scanner_serialize(void *payload, char *buffer) {
  Stack *stack = payload;
  for (unsigned i = 0; i < stack->length; i++) buffer[i] = (char)stack->bytes[i];
  return stack->length;
}

void tree_sitter_nickel_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  Stack *stack = payload;
  stack->length = length;
  for (unsigned i = 0; i < length; i++) stack->bytes[i] = (uint8_t)buffer[i];
}
