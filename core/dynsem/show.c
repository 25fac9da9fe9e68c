// Values as text. What is still to be written is on a stack, for a value may be very deep.
#include "base/unicode.h"
#include "dynsem/value.h"
#include "run/scanner.h"

enum { FEW_ENTRIES = 8, LEAST_EXCERPT = 10, LONGEST_LIST = 1000 };

typedef struct {
  const char *before;
  const DsValue *value; // Or NULL.
  bool goes_on;         // It is the rest of a list that has been opened.
} Piece;

typedef struct {
  const DsHeap *heap;
  Buffer *text;
  VEC(Piece) pieces;
  uint32_t characters; // 0 for the whole of it, as a term.
} Showing;

static void later(Showing *it, const char *before, const DsValue *value) {
  vec_push(it->text->arena, &it->pieces, (Piece){before, value, false});
}

static void put_string(Showing *it, const DsValue *string) {
  const char *bytes = value_bytes(string);
  size_t length =
      it->characters ? utf8_offset(bytes, string->count, it->characters) : string->count;
  buffer_put(it->text, "\"");
  for (const char *at = bytes; at < bytes + length; at++) {
    if (*at == '"' || *at == '\\' || *at == '\n' || *at == '\t') buffer_put(it->text, "\\");
    buffer_add(it->text, *at == '\n' ? "n" : *at == '\t' ? "t" : at, 1);
  }
  buffer_put(it->text, "\"");
}

static void put_map(Showing *it, const DsValue *map) {
  if (it->characters && map->scope && map->scope != NEVER) {
    buffer_format(it->text, "s%u", map->scope - it->heap->run->graph.prelude);
    return;
  }
  uint32_t most = it->characters ? FEW_ENTRIES : UINT32_MAX;
  Entries entries = map_entries(it->text->arena, map, most);
  buffer_put(it->text, entries.count > most ? "{…" : "{");
  later(it, "}", NULL);
  if (entries.count > most) return;
  entries_sort(&entries);
  for (uint32_t i = entries.count; i-- > 0;) {
    later(it, it->characters ? " ↦ " : " |--> ", entries.items[i]->parts[MAP_VALUE]);
    later(it, i ? ", " : "", entries.items[i]->parts[MAP_KEY]);
  }
}

static void put_list(Showing *it, const DsValue *list, bool goes_on) {
  if (value_is(list, it->heap->cons, 2)) {
    vec_push(it->text->arena, &it->pieces, (Piece){"", list->parts[1], true});
    later(it, goes_on ? ", " : "[", list->parts[0]);
  } else {
    later(it, "]", NULL);
    if (!value_is(list, it->heap->nil, 0)) later(it, " | ", list);
  }
}

static void put_term(Showing *it, const DsValue *term) {
  const DsHeap *heap = it->heap;
  if (term->symbol != heap->tuple)
    buffer_put(it->text, names_text(&heap->run->names, term->symbol));
  if (term->symbol == heap->nil || term == heap->booleans[false] || term == heap->booleans[true])
    return;
  buffer_put(it->text, "(");
  later(it, ")", NULL);
  for (uint32_t i = term->count; i-- > 0;) later(it, i ? ", " : "", term->parts[i]);
}

Span value_span(const DsHeap *heap, const DsValue *value) {
  if (value->kind == DS_MAP || !value->origin) return (Span){0};
  if (!value_is(value, heap->cons, 2)) return term_origin(heap->terms, value->origin);
  Span first = term_origin(heap->terms, value->parts[0]->origin);
  for (uint32_t i = 0; i < LONGEST_LIST && value_is(value->parts[1], heap->cons, 2); i++)
    value = value->parts[1];
  Span last = term_origin(heap->terms, value->parts[0]->origin);
  return first.file && last.file ? span_join(first, last) : first;
}

// Within another value, a piece of the program is set off, and has a third of the room.
static bool put_excerpt(Showing *it, const DsValue *term) {
  Span span = it->characters && term->count ? value_span(it->heap, term) : (Span){0};
  if (!span.file || span.from == span.to) return false;
  bool is_part = it->text->bytes.count;
  uint32_t room = is_part ? it->characters / 3 : it->characters;
  buffer_format(it->text, is_part ? "⟨%s⟩" : "%s",
                scanner_excerpt(it->heap->run, it->text->arena, span,
                                room > LEAST_EXCERPT ? room : LEAST_EXCERPT));
  return true;
}

static void show(Showing *it, const DsValue *whole) {
  enum { BYTES_PER_CHARACTER = 4 };
  for (later(it, "", whole); it->pieces.count;) {
    if (it->characters && it->text->bytes.count > it->characters * BYTES_PER_CHARACTER) return;
    Piece piece = it->pieces.items[--it->pieces.count];
    const DsValue *value = piece.value;
    buffer_put(it->text, piece.before);
    if (!value || (!piece.goes_on && value->kind == DS_TERM && put_excerpt(it, value))) continue;
    if (piece.goes_on || value_is(value, it->heap->cons, 2))
      put_list(it, value, piece.goes_on);
    else if (value->kind == DS_TERM)
      put_term(it, value);
    else if (value->kind == DS_MAP)
      put_map(it, value);
    else if (value->kind == DS_STRING)
      put_string(it, value);
    else
      buffer_format(it->text, value->kind == DS_ADDRESS ? "@%lld" : "%lld",
                    (long long)value_number(value));
  }
}

void value_write(const DsHeap *heap, Buffer *text, const DsValue *value) {
  show(&(Showing){.heap = heap, .text = text}, value);
}

const char *value_words(const DsHeap *heap, Arena *arena, const DsValue *value,
                        uint32_t characters) {
  Buffer text = {.arena = arena};
  show(&(Showing){.heap = heap, .text = &text, .characters = characters}, value);
  return text_shorten(arena, buffer_text(&text), characters);
}
