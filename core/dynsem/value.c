// Values are made one after another in chunks. To collect is to copy those that are still needed to
// new chunks, breadth first (Cheney 1970), which takes no stack however deep they are.
#include "dynsem/value.h"

#include <string.h>

enum { CHUNK_BYTES = 64 * 1024, LEAST_DUE = 1024 * 1024, BYTES_PER_WORK = 256 };

// After so many pairs, a comparison remembers those that it has seen, for parts may be shared.
enum { FEW_PAIRS = 4096 };

void values_init(DsHeap *heap, Run *run, const Terms *terms) {
  *heap = (DsHeap){.run = run,
                   .terms = terms,
                   .nil = names_of(&run->names, "[]"),
                   .cons = names_of(&run->names, "[|]"),
                   .tuple = names_of(&run->names, "()"),
                   .arena = run->options.recording ? &run->arena : &run->heap,
                   .due = run->options.always_collects ? 0 : LEAST_DUE};
  if (run->options.recording) heap->due = SIZE_MAX;
  heap->booleans[false] = value_atom(heap, names_of(&run->names, "false"));
  heap->booleans[true] = value_atom(heap, names_of(&run->names, "true"));
}

void values_grow(DsHeap *heap, size_t size) {
  if (size < CHUNK_BYTES) size = CHUNK_BYTES;
  if (heap->chunks.count) vec_last(&heap->chunks).end = heap->next;
  char *start = arena_resize(heap->arena, NULL, size);
  vec_push(heap->arena, &heap->chunks, (DsChunk){start, start});
  heap->next = start;
  heap->room = size;
  heap->bytes += size;
}

static uint32_t parts_in(const DsValue *value) {
  return value->kind <= DS_MAP ? value->count + value->has_memo : 0;
}

static size_t contents_of(const DsValue *value) {
  if (value->kind == DS_STRING) return (size_t)value->count + 1;
  return value->kind <= DS_MAP ? parts_in(value) * sizeof(DsValue *) : sizeof(int64_t);
}

static void move(DsHeap *heap, DsValue **place) {
  DsValue *old = *place;
  if (!old || old->is_lasting) return;
  if (old->kind != DS_MOVED) {
    size_t contents = contents_of(old);
    DsValue *moved = value_new(heap, DS_MOVED, 0, contents);
    memcpy(moved, old, sizeof *old + contents);
    old->kind = DS_MOVED;
    old->parts[0] = moved;
  }
  *place = old->parts[0];
}

void values_collect(DsHeap *heap, DsValue **roots, size_t count) {
  uint32_t old = heap->chunks.count;
  heap->bytes = 0;
  values_grow(heap, 0);
  for (size_t i = 0; i < count; i++) move(heap, &roots[i]);
  for (uint32_t chunk = old; chunk < heap->chunks.count; chunk++) {
    char *at = heap->chunks.items[chunk].start;
    while (at < (chunk + 1 == heap->chunks.count ? heap->next : heap->chunks.items[chunk].end)) {
      DsValue *value = (DsValue *)at;
      for (uint32_t i = 0; i < parts_in(value); i++) move(heap, &value->parts[i]);
      at += value_size(contents_of(value));
    }
  }
  for (uint32_t i = 0; i < old; i++) arena_free(heap->arena, heap->chunks.items[i].start);
  heap->chunks.count -= old;
  memmove(heap->chunks.items, heap->chunks.items + old, heap->chunks.count * sizeof(DsChunk));
  size_t kept = heap->bytes + count * sizeof *roots;
  if (heap->due) heap->due = heap->bytes + (kept > LEAST_DUE ? kept : LEAST_DUE);
}

DsValue *value_of_text(DsHeap *heap, const char *bytes, size_t length, const char *more,
                       size_t more_length) {
  if ((uint64_t)length + more_length > INT32_MAX) budget_escape(&heap->run->budget, ESCAPE_HEAP);
  size_t total = length + more_length;
  DsValue *value = value_new(heap, DS_STRING, (uint32_t)total, total + 1);
  char *text = (char *)value->parts;
  memcpy(text, bytes, length);
  memcpy(text + length, more, more_length);
  text[total] = 0;
  value->hash = hash_bytes(text, total);
  heap->work += total / BYTES_PER_WORK;
  return value;
}

DsValue *value_keep(DsHeap *heap, const DsValue *value) {
  size_t size = sizeof *value + contents_of(value);
  DsValue *kept = memcpy(arena_alloc(&heap->run->arena, size), value, size);
  kept->is_lasting = true;
  return kept;
}

DsValue *value_atom(DsHeap *heap, Name symbol) {
  return value_keep(heap, &(DsValue){.kind = DS_TERM, .symbol = symbol});
}

static DsValue *value_of_one(DsHeap *heap, TermId id) {
  const Term *term = term_at(heap->terms, id);
  DsValue *value = NULL;
  if (term->kind == TERM_STRING) {
    const char *text = names_text(&heap->run->names, term->name);
    value = value_keep(heap, value_of_text(heap, text, strlen(text), "", 0));
  } else {
    value = arena_alloc(&heap->run->arena, sizeof *value + term->arity * sizeof(DsValue *));
    *value = (DsValue){.kind = DS_TERM, .is_lasting = true, .count = term->arity};
    value->symbol = term->kind == TERM_NIL     ? heap->nil
                    : term->kind == TERM_CONS  ? heap->cons
                    : term->kind == TERM_TUPLE ? heap->tuple
                                               : term->name;
  }
  value->origin = id;
  return value;
}

DsValue *value_of_program(DsHeap *heap, TermId program) {
  DsValue *whole = value_of_one(heap, program);
  DsValues *unfilled = &heap->stack;
  for (vec_push(&heap->run->heap, unfilled, whole); unfilled->count;) {
    DsValue *value = unfilled->items[--unfilled->count];
    const Term *term = term_at(heap->terms, value->origin);
    for (uint32_t i = 0; i < term->arity; i++) {
      value->parts[i] = value_of_one(heap, term_argument(heap->terms, term, i));
      vec_push(&heap->run->heap, unfilled, value->parts[i]);
    }
  }
  return whole;
}

Numeral value_as_integer(const DsValue *value, int64_t *number) {
  *number = value->kind == DS_INTEGER ? value_number(value) : 0;
  if (value->kind != DS_STRING) return value->kind == DS_INTEGER ? NUMERAL : NOT_A_NUMERAL;
  const char *digit = value_bytes(value);
  int sign = *digit == '-' ? -1 : 1;
  digit += *digit == '-' || *digit == '+';
  bool overflows = false;
  do {
    if (*digit < '0' || *digit > '9') return NOT_A_NUMERAL;
    overflows |= __builtin_mul_overflow(*number, 10, number);
    overflows |= __builtin_add_overflow(*number, sign * (*digit - '0'), number);
  } while (*++digit);
  return overflows ? NUMERAL_TOO_LARGE : NUMERAL;
}

// Whether they are equal but for their parts.
static bool agree(const DsValue *a, const DsValue *b, bool are_keys) {
  if (a->kind != b->kind) {
    int64_t left = 0;
    int64_t right = 0;
    return !are_keys && value_as_integer(a, &left) == NUMERAL &&
           value_as_integer(b, &right) == NUMERAL && left == right;
  }
  if (a->kind >= DS_INTEGER) return value_number(a) == value_number(b);
  if (a->count != b->count || (a->kind != DS_MAP && a->symbol != b->symbol)) return false;
  return a->kind != DS_STRING || memcmp(a->parts, b->parts, a->count) == 0;
}

typedef struct {
  Arena *arena;
  Entries pairs; // Those still to be compared.
  Map number_of, has_seen;
  uint64_t work;
} Comparing;

static void compare_later(Comparing *it, const DsValue *a, const DsValue *b) {
  if (a == b) return;
  if (++it->work > FEW_PAIRS && a->kind <= DS_MAP) {
    uint32_t numbers[2] = {0};
    for (int i = 0; i < 2; i++) {
      uint32_t *number = map_slot(it->arena, &it->number_of, (uintptr_t)(i ? b : a));
      numbers[i] = *number = *number ? *number : it->number_of.count;
    }
    if ((*map_slot(it->arena, &it->has_seen, map_pair(numbers[0], numbers[1])))++) return;
  }
  vec_push(it->arena, &it->pairs, a);
  vec_push(it->arena, &it->pairs, b);
}

// A map within a key is equal only to itself, so the search for a key does not come back here.
static bool compare_entries_later(Comparing *it, const DsValue *a, const DsValue *b) {
  Entries own = map_entries(it->arena, a, UINT32_MAX);
  it->work += own.count;
  if (map_entries(it->arena, b, own.count).count != own.count) return false;
  FOR_EACH (const DsValue *, entry, &own) {
    const DsValue *other = map_find(it->arena, b, (*entry)->parts[MAP_KEY]);
    if (!other) return false;
    compare_later(it, (*entry)->parts[MAP_VALUE], other->parts[MAP_VALUE]);
  }
  return true;
}

static bool parts_equal(Arena *arena, const DsValue *a, const DsValue *b, bool are_keys,
                        uint64_t *work) {
  Comparing it = {.arena = arena};
  bool are_equal = true;
  for (compare_later(&it, a, b); are_equal && it.pairs.count;) {
    b = it.pairs.items[--it.pairs.count];
    a = it.pairs.items[--it.pairs.count];
    are_equal = agree(a, b, are_keys);
    if (are_equal && a->kind == DS_MAP) are_equal = !are_keys && compare_entries_later(&it, a, b);
    for (uint32_t i = 0; are_equal && a->kind == DS_TERM && i < a->count; i++)
      compare_later(&it, a->parts[i], b->parts[i]);
  }
  arena_free(arena, it.pairs.items);
  *work += it.work;
  return are_equal;
}

bool values_equal(Arena *arena, const DsValue *a, const DsValue *b, uint64_t *work) {
  if (a == b || !agree(a, b, false)) return a == b;
  if (a->kind == DS_STRING) *work += a->count / BYTES_PER_WORK;
  return a->kind > DS_MAP || !a->count || parts_equal(arena, a, b, false, work);
}

bool keys_equal(Arena *arena, const DsValue *a, const DsValue *b) {
  uint64_t work = 0;
  if (a == b || !agree(a, b, true)) return a == b;
  return a->kind > DS_MAP || !a->count || parts_equal(arena, a, b, true, &work);
}
