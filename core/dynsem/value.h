// The values of a run. They are terms too, but unlike those of core/term they have no variables,
// and those that are no longer needed are collected. None changes once it is made.
//
//   value.c   making, comparing and collecting them
//   maps.c    maps, as trees that share what they have in common
//   show.c    values as text
#pragma once

#include "run/run.h"
#include "term/term.h"

typedef enum {
  DS_TERM, // Also a list, a tuple or a boolean, which have the symbols of DsHeap.
  DS_MAP,
  DS_STRING,
  DS_INTEGER,
  DS_ADDRESS,
  DS_MOVED, // By the collector, to its first part.
} DsKind;

typedef struct DsValue {
  uint8_t kind;
  bool is_lasting; // It is never collected, and nor are its parts.
  bool has_memo;   // A term has one more part than its `count`. See merge.h.
  uint32_t count;  // Of its parts, or of a string's bytes.
  union {
    Name symbol;
    uint32_t hash;             // Of a string.
    DeclarationId declaration; // Of a map's own entry, if that is drawn.
  };
  union {
    TermId origin; // Where the program has it, or 0.
    ScopeId scope; // Of a map that is drawn; or 0; or NEVER, if no map that is made from it is.
  };
  struct DsValue *parts[]; // Or else its bytes, or its number.
} DsValue;

typedef VEC(DsValue *) DsValues;

typedef struct {
  char *start, *end;
} DsChunk;

typedef struct {
  Run *run;
  const Terms *terms;
  Name nil, cons, tuple;
  DsValue *booleans[2];
  Arena *arena; // Of the chunks.
  VEC(DsChunk) chunks;
  char *next;
  size_t room;
  size_t bytes, due; // In the chunks; and how many there must be before they are collected.
  uint64_t work;     // Beyond what any rule does, for the machine to take from its fuel.
  DsValues stack;
} DsHeap;

// A recording shows its values, so with one they all last.
void values_init(DsHeap *heap, Run *run, const Terms *terms);
void values_grow(DsHeap *heap, size_t size);

// Keeps what the roots lead to, and changes them to where that then is. Some may be NULL.
void values_collect(DsHeap *heap, DsValue **roots, size_t count);

static inline size_t value_size(size_t contents) {
  return sizeof(DsValue) + ((contents + 7) & ~(size_t)7) + (contents ? 0 : 8);
}

// Making a value moves no other.
static inline DsValue *value_new(DsHeap *heap, DsKind kind, uint32_t count, size_t contents) {
  size_t size = value_size(contents);
  if (heap->room < size) values_grow(heap, size);
  DsValue *value = (DsValue *)heap->next;
  heap->next += size;
  heap->room -= size;
  *value = (DsValue){.kind = (uint8_t)kind, .count = count};
  return value;
}

static inline const char *value_bytes(const DsValue *string) {
  return (const char *)string->parts;
}

static inline int64_t value_number(const DsValue *value) {
  int64_t number = 0;
  __builtin_memcpy(&number, value_bytes(value), sizeof number);
  return number;
}

static inline DsValue *value_of_number(DsHeap *heap, DsKind kind, int64_t number) {
  DsValue *value = value_new(heap, kind, 0, sizeof number);
  __builtin_memcpy(value->parts, &number, sizeof number);
  return value;
}

// The two texts, joined.
DsValue *value_of_text(DsHeap *heap, const char *bytes, size_t length, const char *more,
                       size_t more_length);

// A copy that is never collected, of a value whose parts are not.
DsValue *value_keep(DsHeap *heap, const DsValue *value);

// A term without arguments that is never collected.
DsValue *value_atom(DsHeap *heap, Name symbol);

// The parser's term, as a value that is never collected.
DsValue *value_of_program(DsHeap *heap, TermId program);

static inline bool value_is(const DsValue *value, Name symbol, uint32_t arity) {
  return value->symbol == symbol && value->count == arity && value->kind == DS_TERM;
}

typedef enum { NUMERAL, NOT_A_NUMERAL, NUMERAL_TOO_LARGE } Numeral;

// Reads an integer, or a string such as "-12".
Numeral value_as_integer(const DsValue *value, int64_t *number);

// An integer is equal to a string that spells it, except in a key. `arena` is for working in.
bool values_equal(Arena *arena, const DsValue *a, const DsValue *b, uint64_t *work);
bool keys_equal(Arena *arena, const DsValue *a, const DsValue *b);

// A map is empty, or has an entry and two further maps, either of which may be NULL.
enum { MAP_KEY, MAP_VALUE, MAP_BRANCHES, MAP_PARTS = MAP_BRANCHES + 2 };

// The part of the map whose own entry has this key, or NULL.
const DsValue *map_find(Arena *arena, const DsValue *map, const DsValue *key);

// Each of these gives a new map, with no scope.
DsValue *map_empty(DsHeap *heap);
DsValue *map_with(DsHeap *heap, const DsValue *map, DsValue *key, DsValue *value);
DsValue *map_without(DsHeap *heap, const DsValue *map, const DsValue *key);

// As map_find() would give them. It stops when it has more than `most`.
typedef VEC(const DsValue *) Entries;
Entries map_entries(Arena *arena, const DsValue *map, uint32_t most);
void entries_sort(Entries *entries);

// The whole of a value, as a term.
void value_write(const DsHeap *heap, Buffer *text, const DsValue *value);

// For a sentence: a piece of the program is shown as its text, and an environment as its scope.
const char *value_words(const DsHeap *heap, Arena *arena, const DsValue *value,
                        uint32_t characters);

// Where the program has it. A list is from its first element to its last.
Span value_span(const DsHeap *heap, const DsValue *value);
