// Runs the tables and the lexer that tree-sitter generates, and writes the tree straight into flat arrays.
//
// tree-sitter's own runtime is made for editors: it recovers from errors and reuses old trees, and so allocates and
// counts references for every node. A formatter needs neither, and this gives the same tree several times as fast.
// It names no rule of the grammar. src/core/engine/syntax/flat-parser.ts calls it.
#include <stdlib.h>

#include "tree_sitter/parser.h"

#define EXPORT __attribute__((visibility("default")))
// V8 optimises a function only for its next call, so a long loop runs in batches.
#define BATCH __attribute__((noinline)) static
enum { BATCH_STEPS = 1000 };

const TSLanguage *tree_sitter_nickel(void);

enum { NONE = -1, START_STATE = 1, EXTRA_STATE = 0xffff };

// A token or a reduced rule, hidden ones too. Each comes after its descendants. The parser's stack is a linked list
// through them, and so is never overwritten: going back to an earlier point costs nothing.
typedef struct {
  TSSymbol symbol;
  // Set when its parent is reduced.
  TSSymbol alias;
  TSFieldId field;
  // The state after it, or EXTRA_STATE for what may stand anywhere.
  TSStateId state;
  // The record under it on the stack, and the first of its descendants.
  int32_t below, first;
  int32_t start, end;
} Record;

typedef struct {
  TSSymbol symbol;
  bool is_keyword;
  int32_t start, end;
} Token;

typedef struct {
  int32_t top, count;
  // Extras wait at the far end of the records, since a rule that ends before them must not contain them.
  int32_t extras_read, extras_placed;
  int32_t shifts;
  Token lookahead;
} Progress;

// Where the tables offer two actions, the first is tried, and the other if an error follows within a few tokens.
typedef struct {
  Progress progress;
  uint8_t next_action;
  unsigned scanner_length;
  char scanner[TREE_SITTER_SERIALIZATION_BUFFER_SIZE];
} Choice;

enum { MAX_CHOICES = 8 };

static const TSLanguage *language;
static void *scanner;
// By state. tree-sitter packs most rows of its table into lists, which are unpacked when first needed.
static const uint16_t **rows;
static Choice *choices;

// ---- Lexing ----

static const uint16_t *text;
static int32_t length, position, token_start, token_end;
static TSLexer lexer;

// The halves of a surrogate pair are read apart. No token of the grammar tells one character beyond ASCII from another.
static void move_to(int32_t offset) {
  position = offset;
  lexer.lookahead = offset < length ? text[offset] : 0;
}

static void advance(TSLexer *self, bool skips) {
  if (position < length) move_to(position + 1);
  if (skips) token_start = position;
}

static void mark_end(TSLexer *self) { token_end = position; }

static bool is_at_end(const TSLexer *self) { return position >= length; }

static void start_token(int32_t offset) {
  move_to(offset);
  token_start = offset;
  token_end = NONE;
}

static Token lexed(TSSymbol symbol) { return (Token){symbol, false, token_start, token_end == NONE ? position : token_end}; }

static const uint16_t *unpack_row(TSStateId state) {
  if (state < language->large_state_count) return rows[state] = language->parse_table + state * language->symbol_count;
  uint16_t *row = calloc(language->symbol_count, sizeof *row);
  const uint16_t *packed = language->small_parse_table + language->small_parse_table_map[state - language->large_state_count];
  for (uint16_t groups = *packed++; groups > 0; groups--) {
    uint16_t value = *packed++;
    for (uint16_t symbols = *packed++; symbols > 0; symbols--) row[*packed++] = value;
  }
  return rows[state] = row;
}

// For a token, the index of its actions. For a rule, the next state. 0 where neither may stand.
static inline uint16_t look_up(TSStateId state, TSSymbol symbol) {
  return (rows[state] ? rows[state] : unpack_row(state))[symbol];
}

static bool is_reserved(TSStateId state, TSSymbol keyword) {
  uint16_t size = language->max_reserved_word_set_size;
  const TSSymbol *words = language->reserved_words + language->lex_modes[state].reserved_word_set_id * size;
  for (uint16_t index = 0; index < size; index++) {
    if (words[index] == keyword) return true;
  }
  return false;
}

static bool read_token(TSStateId state, int32_t offset, Token *token) {
  TSLexerMode mode = language->lex_modes[state];
  if (mode.external_lex_state != 0) {
    start_token(offset);
    const bool *valid = language->external_scanner.states + mode.external_lex_state * language->external_token_count;
    if (language->external_scanner.scan(scanner, &lexer, valid)) {
      *token = lexed(language->external_scanner.symbol_map[lexer.result_symbol]);
      return true;
    }
  }
  start_token(offset);
  bool is_found = language->lex_fn(&lexer, mode.lex_state);
  *token = lexed(lexer.result_symbol);
  if (!is_found || token->symbol != language->keyword_capture_token) return is_found;

  start_token(token->start);
  if (language->keyword_lex_fn(&lexer, 0) && token_end == token->end) {
    TSSymbol keyword = lexer.result_symbol;
    token->is_keyword = look_up(state, keyword) != 0 || is_reserved(state, keyword);
    if (token->is_keyword) token->symbol = keyword;
  }
  return true;
}

// ---- Parsing ----

static inline TSStateId state_at(const Record *records, int32_t top) { return top == NONE ? START_STATE : records[top].state; }

static inline void place_extras(Record *records, int32_t capacity, Progress *now) {
  for (; now->extras_placed < now->extras_read; now->count++) {
    records[now->count] = records[capacity - ++now->extras_placed];
    records[now->count].first = now->count;
  }
}

static inline TSFieldId field_of(uint16_t production, uint8_t child) {
  TSMapSlice slice = language->field_map_slices[production];
  const TSFieldMapEntry *entry = language->field_map_entries + slice.index;
  for (const TSFieldMapEntry *past = entry + slice.length; entry < past; entry++) {
    if (entry->child_index == child && !entry->inherited) return entry->field_id;
  }
  return 0;
}

static inline void reduce(Record *records, Progress *now, const TSParseAction *action) {
  uint16_t production = action->reduce.production_id;
  const TSSymbol *aliases = language->alias_sequences + production * language->max_alias_sequence_length;
  int32_t end = now->top == NONE ? 0 : records[now->top].end;
  Record parent = {.symbol = action->reduce.symbol, .below = now->top, .first = now->count, .start = end, .end = end};
  for (uint8_t index = action->reduce.child_count; index-- > 0;) {
    Record *child = &records[parent.below];
    child->alias = production == 0 ? 0 : aliases[index];
    child->field = production == 0 ? 0 : field_of(production, index);
    parent.first = child->first;
    parent.start = child->start;
    parent.below = child->below;
  }
  parent.state = look_up(state_at(records, parent.below), parent.symbol);
  records[now->top = now->count++] = parent;
}

// The root takes in the extras on both sides of it, and ends where the text does.
static int32_t accept(Record *records, int32_t capacity, Progress *now) {
  Record root = records[--now->count];
  place_extras(records, capacity, now);
  root.first = 0;
  root.start = now->count > 0 ? records[0].start : length;
  root.end = length;
  records[now->count] = root;
  return now->count + 1;
}

static void prepare(void) {
  language = tree_sitter_nickel();
  scanner = language->external_scanner.create();
  rows = calloc(language->state_count, sizeof *rows);
  choices = calloc(MAX_CHOICES, sizeof *choices);
  lexer = (TSLexer){.advance = advance, .mark_end = mark_end, .eof = is_at_end};
}

typedef struct {
  Record *records;
  int32_t capacity;
  Progress now;
  bool has_token;
  uint8_t first_action;
  int32_t choices_made, oldest_choice, error_offset;
} Parser;

enum { NO_ROOM = 0, GOES_ON = INT32_MAX };

static void offer_choice(Parser *parser) {
  Choice *choice = &choices[parser->choices_made++ % MAX_CHOICES];
  if (parser->choices_made - parser->oldest_choice > MAX_CHOICES) parser->oldest_choice++;
  choice->progress = parser->now;
  choice->next_action = parser->first_action + 1;
  choice->scanner_length = language->external_scanner.serialize(scanner, choice->scanner);
}

// The tables have no action for the next token. Returns whether there is anything else to try.
static bool recover(Parser *parser, TSStateId state) {
  Token token = parser->now.lookahead;
  // A word that was a keyword before some reduction may be a name after it.
  if (parser->has_token && token.is_keyword && !is_reserved(state, token.symbol)) {
    parser->now.lookahead = (Token){language->keyword_capture_token, false, token.start, token.end};
    return true;
  }
  if (token.start > parser->error_offset) parser->error_offset = token.start;
  if (parser->choices_made == parser->oldest_choice) return false;
  Choice *choice = &choices[--parser->choices_made % MAX_CHOICES];
  if (parser->now.shifts - choice->progress.shifts > MAX_CHOICES) return false;
  parser->now = choice->progress;
  parser->first_action = choice->next_action;
  parser->has_token = true;
  language->external_scanner.deserialize(scanner, choice->scanner, choice->scanner_length);
  return true;
}

static inline void shift(Parser *parser, const TSParseAction *action, TSStateId state) {
  Progress *now = &parser->now;
  Token token = now->lookahead;
  Record shifted = {.symbol = token.symbol, .state = EXTRA_STATE, .start = token.start, .end = token.end};
  if (action->shift.extra) {
    parser->records[parser->capacity - ++now->extras_read] = shifted;
  } else {
    place_extras(parser->records, parser->capacity, now);
    shifted.state = state = action->shift.state;
    shifted.below = now->top;
    shifted.first = now->count;
    parser->records[now->top = now->count++] = shifted;
    now->shifts++;
  }
  parser->has_token = read_token(state, token.end, &now->lookahead);
}

// Returns what flat_parse does, or GOES_ON.
BATCH int32_t parse_batch(Parser *parser) {
  Progress *now = &parser->now;
  for (int step = 0; step < BATCH_STEPS; step++) {
    if (now->count + 2 * now->extras_read + 2 > parser->capacity) return NO_ROOM;
    TSStateId state = state_at(parser->records, now->top);
    uint16_t actions = parser->has_token ? look_up(state, now->lookahead.symbol) : 0;
    const TSParseActionEntry *entry = language->parse_actions + actions;
    if (entry->entry.count == 0) {
      if (!recover(parser, state)) return -1 - parser->error_offset;
      continue;
    }

    // Reductions come first. A shift that continues a repetition is only there for reusing old trees.
    const TSParseAction *action = &entry[1 + parser->first_action].action;
    bool has_another = parser->first_action + 1 < entry->entry.count;
    if (has_another && !(action[1].type == TSParseActionTypeShift && action[1].shift.repetition)) offer_choice(parser);
    parser->first_action = 0;

    if (action->type == TSParseActionTypeReduce) reduce(parser->records, now, action);
    else if (action->type == TSParseActionTypeShift) shift(parser, action, state);
    else return accept(parser->records, parser->capacity, now);
  }
  return GOES_ON;
}

// Returns the number of records; NO_ROOM if there are too many; or for a syntax error at offset N, -1 - N.
EXPORT int32_t flat_parse(const uint16_t *source, int32_t source_length, Record *records, int32_t capacity) {
  if (!language) prepare();
  text = source;
  length = source_length;
  language->external_scanner.deserialize(scanner, NULL, 0);
  Parser parser = {.records = records, .capacity = capacity, .now = {.top = NONE}};
  parser.has_token = read_token(START_STATE, 0, &parser.now.lookahead);
  int32_t result = GOES_ON;
  while (result == GOES_ON) result = parse_batch(&parser);
  return result;
}

// ---- Writing the tree ----

static inline bool is_visible(const Record *record) {
  return record->alias != 0 || language->symbol_metadata[record->symbol].visible;
}

// Returns the number of nodes in the tree. Each record's `below` becomes the number of visible ones before it.
EXPORT int32_t flat_count(Record *records, int32_t count) {
  int32_t visible = 0;
  for (int32_t index = 0; index < count; index++) {
    records[index].below = visible;
    visible += is_visible(&records[index]);
  }
  return visible;
}

// Writes the arrays of a Tree, one after the other. It goes backwards, so that each parent comes before its children.
EXPORT void flat_write(Record *records, int32_t count, int32_t size, int32_t *out) {
  int32_t *parents = out, *afters = out + size, *starts = out + 2 * size, *ends = out + 3 * size;
  uint16_t *types = (uint16_t *)(out + 4 * size), *fields = types + size;
  uint8_t *flags = (uint8_t *)(fields + size);

  // Once a record is written, three of its numbers tell its children where they stand.
#define ENCLOSING_RECORD(record) (record)->start
#define OWNING_NODE(record) (record)->end
#define DEPTH_INSIDE(record) (record)->below
  int32_t enclosing = NONE;
  for (int32_t index = count - 1; index >= 0; index--) {
    while (enclosing != NONE && records[enclosing].first > index) enclosing = ENCLOSING_RECORD(&records[enclosing]);
    Record *record = &records[index];
    const Record *outer = enclosing == NONE ? NULL : &records[enclosing];
    int32_t owner = outer ? OWNING_NODE(outer) : NONE, depth = outer ? DEPTH_INSIDE(outer) : 0;
    bool is_extra = record->state == EXTRA_STATE;
    // A hidden rule passes its field on.
    if (record->field == 0 && outer && !is_extra) record->field = outer->field;
    if (is_visible(record)) {
      int32_t node = records[record->first].below + depth;
      parents[node] = owner;
      afters[node] = record->below + depth + 1;
      starts[node] = record->start;
      ends[node] = record->end;
      types[node] = language->public_symbol_map[record->alias ? record->alias : record->symbol];
      fields[node] = record->field;
      flags[node] = is_extra;
      record->field = 0;
      owner = node;
      depth++;
    }
    ENCLOSING_RECORD(record) = enclosing;
    OWNING_NODE(record) = owner;
    DEPTH_INSIDE(record) = depth;
    enclosing = index;
  }
}

// ---- The vocabulary ----

EXPORT int32_t flat_type_count(void) { return tree_sitter_nickel()->symbol_count + tree_sitter_nickel()->alias_count; }

EXPORT const char *flat_type_name(TSSymbol type) {
  return tree_sitter_nickel()->symbol_metadata[type].visible ? tree_sitter_nickel()->symbol_names[type] : "";
}

EXPORT bool flat_is_named(TSSymbol type) {
  return tree_sitter_nickel()->symbol_metadata[type].visible && tree_sitter_nickel()->symbol_metadata[type].named;
}

EXPORT int32_t flat_field_count(void) { return tree_sitter_nickel()->field_count; }

EXPORT const char *flat_field_name(TSFieldId field) { return tree_sitter_nickel()->field_names[field]; }
