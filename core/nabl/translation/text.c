#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "nabl/translation/translator.h"

enum { LOCALS_COLUMNS = 60 };

static const char *format_with(Translator *it, const char *form, va_list arguments) PRINTF(2, 0);

static const char *format_with(Translator *it, const char *form, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  size_t size = (size_t)vsnprintf(NULL, 0, form, again) + 1;
  va_end(again);
  char *text = arena_alloc(it->arena, size);
  (void)vsnprintf(text, size, form, arguments);
  it->work += size;
  return text;
}

const char *format(Translator *it, const char *form, ...) {
  va_list arguments;
  va_start(arguments, form);
  const char *text = format_with(it, form, arguments);
  va_end(arguments);
  return text;
}

void put(Translator *it, Passages *to, Span origin, const char *form, ...) {
  va_list arguments;
  va_start(arguments, form);
  const char *text = format_with(it, form, arguments);
  va_end(arguments);
  vec_push(it->arena, to, (Passage){text, origin});
}

void put_all(Translator *it, Passages *to, const Passages *from) {
  FOR_EACH (Passage, passage, from) vec_push(it->arena, to, *passage);
}

const char *name_text(const Translator *it, Name name) {
  return names_text(&it->run->names, name);
}

const char *joined(Translator *it, const Texts *texts, const char *between) {
  Buffer all = {.arena = it->arena};
  for (uint32_t i = 0; i < texts->count; i++)
    buffer_format(&all, "%s%s", i ? between : "", texts->items[i]);
  return buffer_text(&all);
}

const char *indented(Translator *it, const char *text, uint32_t columns) {
  Buffer all = {.arena = it->arena};
  for (const char *end; (end = strchr(text, '\n')); text = end + 1)
    buffer_format(&all, "%.*s\n%*s", (int)(end - text), text, (int)columns, "");
  buffer_put(&all, text);
  return buffer_text(&all);
}

const char *literal(Translator *it, const char *text) {
  Buffer line = {.arena = it->arena};
  for (; *text; text++) {
    if (isspace((uint8_t)*text) && isspace((uint8_t)text[1])) continue;
    if (*text == '{') buffer_put(&line, "\\");
    buffer_add(&line, isspace((uint8_t)*text) ? " " : text, 1);
  }
  return buffer_text(&line);
}

const char *distinct(Translator *it, Map *taken, const char *name) {
  uint32_t *count = map_slot(it->arena, taken, hash_bytes(name, strlen(name)));
  if (!(*count)++) return name;
  bool ends_in_digit = isdigit((uint8_t)name[strlen(name) - 1]);
  return distinct(it, taken, format(it, "%s%s%u", name, ends_in_digit ? "_" : "", *count));
}

// A rule's name for it will do, once it starts with a small letter and has no star.
const char *new_variable(Translator *it, Body *body, const char *hint) {
  char *name = (char *)format(it, "%s", hint);
  *name = (char)tolower(*name);
  if (strchr(name, '*')) *strchr(name, '*') = 's';
  const char *made = distinct(it, &it->variables, name);
  if (body) vec_push(it->arena, &body->locals, made);
  return made;
}

const char *local(Translator *it, const char *hint) {
  return new_variable(it, it->body, hint);
}

const char *conjunction(Translator *it, const Passages *constraints) {
  Texts all = {0};
  FOR_EACH (Passage, passage, constraints) vec_push(it->arena, &all, passage->text);
  return all.count ? joined(it, &all, ",\n") : "true";
}

// It goes on from the last line of `to`. A passage that starts with a space continues the one
// before it, and so needs no comma.
void put_body(Translator *it, Passages *to, const Body *body, uint32_t columns, const char *end) {
  Buffer head = {.arena = it->arena};
  buffer_put(&head, vec_last(to).text);
  for (size_t i = 0, used = 0; i < body->locals.count;
       used += strlen(body->locals.items[i++]) + 2) {
    bool is_full = used > LOCALS_COLUMNS;
    if (is_full) used = 0;
    buffer_format(&head, "%s%s", !i ? " {" : is_full ? ",\n        " : ", ", body->locals.items[i]);
  }
  buffer_format(&head, "%s%s%s", body->locals.count ? "}" : "",
                body->constraints.count ? "" : " true", body->constraints.count ? "" : end);
  vec_last(to).text = buffer_text(&head);
  FOR_EACH (Passage, passage, &body->constraints) {
    bool is_last = passage == &vec_last(&body->constraints);
    put(it, to, passage->origin, "%*s%s%s", (int)columns, "", indented(it, passage->text, columns),
        is_last                   ? end
        : *passage[1].text == ' ' ? ""
                                  : ",");
  }
}

const char *comment_above(Translator *it, Span rule) {
  const char *text = sources_get(&it->run->sources, rule.file)->text;
  const char *comment = "";
  uint32_t start = rule.from;
  while (start && strchr(" \t", text[start - 1])) start--;
  while (start && text[start - 1] == '\n' && strlen(comment) < sizeof(((Diagnostic *)0)->message)) {
    uint32_t end = --start;
    while (start && text[start - 1] != '\n') start--;
    const char *line = text + start + strspn(text + start, " \t");
    if (!text_starts_with(line, "//")) break;
    line += strspn(line, "/");
    line += strspn(line, " \t");
    comment = format(it, "%.*s%s%s", (int)(text + end - line), line, *comment ? " " : "", comment);
  }
  return literal(it, comment);
}
