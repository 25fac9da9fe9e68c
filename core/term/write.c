#include "term/write.h"

#include <stdio.h>

#include "base/unicode.h"

enum { MOST_BYTES_A_CHARACTER = 4, DEEPEST_TRY = 6, DEEPEST_NESTING = 250 };

static const Term *value_of(const Writer *writer, TermId id) {
  return term_at(writer->terms, term_value(writer->terms, id, writer->step));
}

static const char *name_of(const Writer *writer, const Term *term) {
  return names_text(writer->terms->graph->names, term->name);
}

// The second variable that is called `t` is ?t₂.
static void put_variable(Writer *writer, const Term *term) {
  enum { SUBSCRIPT_ZERO = 0x2080 };
  char digits[16];
  buffer_format(&writer->text, "?%s", name_of(writer, term));
  snprintf(digits, sizeof digits, "%u", term->nth);
  for (const char *digit = digits; term->nth > 1 && *digit; digit++)
    buffer_put_character(&writer->text, SUBSCRIPT_ZERO + (uint32_t)(*digit - '0'));
}

void writer_put_string(Writer *writer, const Term *string, bool is_quoted) {
  const char *quote = is_quoted ? "\"" : "";
  buffer_put(&writer->text, quote);
  for (const char *text = name_of(writer, string);
       *text && (!writer_is_full(writer) || utf8_continues(*text)); text++) {
    if (*text == *quote) buffer_put(&writer->text, "\\");
    buffer_add(&writer->text, (uint8_t)*text < ' ' ? " " : text, 1);
  }
  buffer_put(&writer->text, quote);
}

static void put_arguments(Writer *writer, const char *head, const Term *term, uint32_t depth) {
  buffer_format(&writer->text, "%s(%s", head, term->arity && !depth ? "…" : "");
  for (uint32_t i = 0; depth && i < term->arity && !writer_is_full(writer); i++) {
    buffer_put(&writer->text, i ? ", " : "");
    writer_put_term(writer, term_argument(writer->terms, term, i), depth - 1);
  }
  buffer_put(&writer->text, ")");
}

// A list whose end is not known yet is written [a, b | ?rest].
static void put_list(Writer *writer, const Term *list, uint32_t depth) {
  buffer_put(&writer->text, depth ? "[" : "[…");
  while (depth && !writer_is_full(writer)) {
    writer_put_term(writer, term_argument(writer->terms, list, 0), depth - 1);
    TermId rest = term_argument(writer->terms, list, 1);
    list = value_of(writer, rest);
    if (list->kind == TERM_NIL) break;
    buffer_put(&writer->text, list->kind == TERM_CONS ? ", " : " | ");
    if (list->kind == TERM_CONS) continue;
    writer_put_term(writer, rest, depth - 1);
    break;
  }
  buffer_put(&writer->text, "]");
}

static void put_plainly(Writer *writer, const Term *term, uint32_t depth) {
  switch ((TermKind)term->kind) {
  case TERM_VARIABLE: put_variable(writer, term); break;
  case TERM_CONSTRUCTOR: put_arguments(writer, name_of(writer, term), term, depth); break;
  case TERM_STRING: writer_put_string(writer, term, true); break;
  case TERM_TUPLE: put_arguments(writer, "", term, depth); break;
  case TERM_NIL: buffer_put(&writer->text, "[]"); break;
  case TERM_CONS: put_list(writer, term, depth); break;
  case TERM_LABEL:
    // A backtick would end the quotation that the term is in, so a label goes without its own.
    buffer_put(&writer->text, name_of(writer, term));
    if (term->arity) put_arguments(writer, "", term, depth);
    break;
  case TERM_NODE: buffer_format(&writer->text, "s%u", term->node); break;
  case TERM_EDGE: put_arguments(writer, "Edge", term, depth); break;
  case TERM_END: put_arguments(writer, "End", term, depth ? depth : 1); break;
  case TERM_SET: buffer_put(&writer->text, "{paths}"); break;
  }
}

void writer_put_term(Writer *writer, TermId id, uint32_t depth) {
  if (writer_is_full(writer)) return;
  if (++writer->nesting >= DEEPEST_NESTING) depth = 0;
  id = term_value(writer->terms, id, writer->step);
  if (writer->nesting > DEEPEST_NESTING + 1)
    buffer_put(&writer->text, "…");
  else if (!writer->put_own || !writer->put_own(writer, id, depth))
    put_plainly(writer, term_at(writer->terms, id), depth);
  writer->nesting--;
}

const char *writer_fit(Writer *writer, void (*put)(Writer *writer, TermId id, uint32_t depth),
                       TermId id, uint32_t characters) {
  Arena *arena = writer->text.arena;
  writer->room = MOST_BYTES_A_CHARACTER * characters;
  for (uint32_t depth = UINT32_MAX;; depth = depth > DEEPEST_TRY ? DEEPEST_TRY : depth - 1) {
    writer->text.bytes.count = 0;
    put(writer, id, depth);
    uint32_t length = writer->text.bytes.count;
    const char *text = length ? buffer_text(&writer->text) : "";
    if (depth > 1 && utf8_offset(text, length, characters) < length) continue;
    // Where the cut comes just after a part that is left out, one ellipsis does for both.
    size_t cut = utf8_offset(text, length, characters - 2);
    text = text_shorten(arena, text_copy(arena, text, length),
                        characters - (utf8_offset(text, length, characters) < length &&
                                      text_starts_with(text + cut, "…")));
    arena_free(arena, writer->text.bytes.items);
    writer->text = (Buffer){.arena = arena};
    return text;
  }
}

const char *term_text(const Terms *terms, Arena *arena, TermId id, Step step, uint32_t characters) {
  return writer_fit(&(Writer){terms, {.arena = arena}, step}, writer_put_term, id, characters);
}
