#include "solve/lines.h"

#include <string.h>

static void skip_spaces(Line *line) {
  while (!line_is_empty(line) && strchr(" \t", line->text[line->rest.from])) line->rest.from++;
}

Line line_at(Run *run, FileId file, uint32_t offset) {
  const char *text = sources_get(&run->sources, file)->text;
  uint32_t end = offset + (uint32_t)strcspn(text + offset, "\n");
  Line line = {.run = run, .text = text, .rest = {file, offset, end}, .next = end + 1};
  skip_spaces(&line);
  line.start = line.rest.from;
  while (!line_is_empty(&line) && strchr(" \t", text[line.rest.to - 1])) line.rest.to--;
  return line;
}

bool line_take(Line *line, const char *start) {
  if (line_is_empty(line) || !text_starts_with(line->text + line->rest.from, start)) return false;
  line->rest.from += (uint32_t)strlen(start);
  if (line_is_empty(line)) line->rest.from = line->rest.to;
  skip_spaces(line);
  return true;
}

Span line_take_word(Line *line, const char *stops) {
  Span word = line->rest;
  while (!line_is_empty(line) && !strchr(" \t", line->text[line->rest.from]) &&
         !strchr(stops, line->text[line->rest.from]))
    line->rest.from++;
  word.to = line->rest.from;
  skip_spaces(line);
  return word;
}

bool line_spells(const Line *line, Span span, const char *word) {
  return span.to - span.from == strlen(word) && text_starts_with(line->text + span.from, word);
}

const char *line_copy(const Line *line, Span span) {
  return text_copy(&line->run->arena, line->text + span.from, span.to - span.from);
}

bool line_find(Line *line, const char *word) {
  while (line->next < sources_get(&line->run->sources, line->rest.file)->length) {
    *line = line_at(line->run, line->rest.file, line->next);
    if (!line_take(line, ANNOTATION_MARK)) continue;
    if (!word || line_spells(line, line_take_word(line, ":"), word)) return true;
  }
  return false;
}
