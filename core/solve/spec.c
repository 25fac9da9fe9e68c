#include "solve/spec.h"

#include <string.h>

#include "base/unicode.h"

enum { MOST_BYTES_A_CHARACTER = 4 };

void spec_settle(Spec *spec, bool (*update)(Predicate *predicate, void *context), void *context) {
  Arena *arena = &spec->run->fixed;
  VEC(Predicate *) due = {0};
  FOR_PREDICATES (predicate, spec) {
    (*predicate)->is_due = true;
    vec_push(arena, &due, *predicate);
  }
  for (uint32_t i = 0; i < due.count; i++) {
    Predicate *predicate = due.items[i];
    predicate->is_due = false;
    if (!update(predicate, context)) continue;
    FOR_EACH (Predicate *, caller, &predicate->callers) {
      if (!(*caller)->is_due) vec_push(arena, &due, *caller);
      (*caller)->is_due = true;
    }
  }
  arena_free(arena, due.items);
}

void spec_put_text(const Sources *sources, Buffer *text, Span span, uint32_t most_bytes) {
  const char *source = sources_get(sources, span.file)->text;
  bool in_string = false;
  for (uint32_t at = span.from; at < span.to; at++) {
    if (text->bytes.count > most_bytes && !utf8_continues(source[at])) return;
    if (!in_string && text_starts_with(source + at, "//"))
      at += (uint32_t)strcspn(source + at, "\n");
    char byte = source[at];
    if (byte == '"' && !(in_string && source[at - 1] == '\\')) in_string = !in_string;
    if ((uint8_t)byte < ' ') byte = ' ';
    bool is_more_space = byte == ' ' && text->bytes.count && vec_last(&text->bytes) == ' ';
    if (in_string || !(is_more_space || byte == '`')) buffer_add(text, &byte, 1);
  }
}

const char *spec_text(const Sources *sources, Arena *arena, Span span, uint32_t characters) {
  Buffer text = {.arena = arena};
  spec_put_text(sources, &text, span, MOST_BYTES_A_CHARACTER * characters);
  return text_shorten(arena, buffer_text(&text), characters);
}
