// A term in full, for a tool or a pane to read. It may be a million levels deep, so the walk has a
// stack of its own.
#include <string.h>

#include "term/aterm.h"

enum { INDENT = 2 };

// A term whose bracket is open.
typedef struct {
  const Term *term; // Of a list, what is left of it.
  uint32_t written, part;
  uint32_t indent; // Of its arguments; 0 if they stay on the line.
} Open;

typedef struct {
  const Terms *terms;
  WrittenTerm out;
  uint32_t width, line_start;
  VEC(Open) open;
} Writer;

static bool is_list(const Term *term) {
  return term->kind == TERM_CONS || term->kind == TERM_NIL;
}

static const char *name_of(const Writer *writer, const Term *term) {
  return names_text(writer->terms->graph->names, term->name);
}

// What is left of so much room once a term has taken its share; less than 0 if it does not fit.
static int32_t room_after(const Writer *writer, TermId id, int32_t room) {
  const Term *term = term_now(writer->terms, id);
  // A name, and then two for its quotes or brackets, or for the comma after an element.
  for (const char *letter = name_of(writer, term); *letter && room >= 0; letter++) room--;
  room -= term->kind == TERM_NIL ? 0 : 2;
  for (uint32_t i = 0; i < term->arity && room >= 0; i++)
    room = room_after(writer, term_argument(writer->terms, term, i),
                      room - (i && !is_list(term) ? 2 : 0));
  return room;
}

static void put_string(Buffer *text, const char *string) {
  static const char escaped[] = "\"\\\n\t\r";
  buffer_put(text, "\"");
  for (; *string; string++) {
    const char *special = strchr(escaped, *string);
    if (special) buffer_put(text, "\\");
    buffer_add(text, special ? &"\"\\ntr"[special - escaped] : string, 1);
  }
  buffer_put(text, "\"");
}

// Very deep terms stop moving to the right, which keeps the text's size in step with the term's.
static void begin(Writer *writer, TermId id) {
  Buffer *text = &writer->out.text;
  const Term *term = term_now(writer->terms, id);
  const Open *outer = writer->open.count ? &vec_last(&writer->open) : NULL;
  Open it = {.term = term, .part = writer->out.parts.count};
  int32_t room = (int32_t)writer->width - (int32_t)(text->bytes.count - writer->line_start);
  if (writer->width && (!outer || outer->indent) && room_after(writer, id, room) < 0)
    it.indent = !outer ? INDENT : outer->indent + (outer->indent < writer->width / 2 ? INDENT : 0);
  if (writer->width)
    vec_push(text->arena, &writer->out.parts, (WrittenPart){id, text->bytes.count});
  if (term->kind == TERM_STRING)
    put_string(text, name_of(writer, term));
  else
    buffer_format(text, is_list(term) ? "%s[" : "%s(", name_of(writer, term));
  vec_push(text->arena, &writer->open, it);
}

static void go_on(Writer *writer) {
  Buffer *text = &writer->out.text;
  Open *it = &vec_last(&writer->open);
  const Term *term = it->term;
  if (is_list(term) ? term->kind == TERM_NIL : it->written == term->arity) {
    buffer_put(text, term->kind == TERM_STRING ? "" : is_list(term) ? "]" : ")");
    if (writer->width) writer->out.parts.items[it->part].to = text->bytes.count;
    writer->open.count--;
    return;
  }
  TermId next = term_argument(writer->terms, term, is_list(term) ? 0 : it->written);
  if (is_list(term)) it->term = term_now(writer->terms, term_argument(writer->terms, term, 1));
  buffer_put(text, !it->written++ ? "" : it->indent ? "," : ", ");
  if (it->indent) {
    writer->line_start = text->bytes.count + 1;
    buffer_format(text, "\n%*s", (int)it->indent, "");
  }
  begin(writer, next);
}

WrittenTerm aterm_write(const Terms *terms, Arena *arena, TermId term, uint32_t width,
                        uint32_t most_bytes) {
  Writer writer = {terms, {.text = {arena}}, width};
  begin(&writer, term);
  while (writer.open.count && (!width || writer.out.text.bytes.count < most_bytes)) go_on(&writer);
  writer.out.is_cut = writer.open.count > 0;
  FOR_EACH (Open, it, &writer.open)
    writer.out.parts.items[it->part].to = writer.out.text.bytes.count;
  return writer.out;
}
