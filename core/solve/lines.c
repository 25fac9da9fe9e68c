#include "solve/lines.h"

#include <string.h>

// The length of what joins an annotation to its next line, if that starts here.
static uint32_t joint_at(const char *text) {
  size_t end = strspn(text, " \t");
  if (text[end] != '\n') return 0;
  end += 1 + strspn(text + end + 1, " \t");
  if (!text_starts_with(text + end, ANNOTATION_MARK " ")) return 0;
  end += strlen(ANNOTATION_MARK);
  end += strspn(text + end, " \t");
  return text[end] && text[end] != '\n' ? (uint32_t)end : 0;
}

static void skip_spaces(Line *line) {
  if (!line_is_empty(line)) line->rest.from += joint_at(line->text + line->rest.from);
  while (!line_is_empty(line) && strchr(" \t", line->text[line->rest.from])) line->rest.from++;
}

void line_put(Buffer *buffer, const char *text, Span span) {
  for (uint32_t at = span.from; at < span.to;) {
    uint32_t joint = joint_at(text + at);
    bool is_joint = joint && at + joint <= span.to;
    uint32_t length = is_joint ? joint : (uint32_t)strspn(text + at, " \t");
    if (!length) length = 1;
    if (length > span.to - at) length = span.to - at;
    buffer_add(buffer, is_joint ? " " : text + at, is_joint ? 1 : length);
    at += length;
  }
}

Line line_at(Run *run, FileId file, uint32_t offset) {
  const char *text = sources_get(&run->sources, file)->text;
  uint32_t end = offset + (uint32_t)strcspn(text + offset, "\n");
  bool is_annotation =
      text_starts_with(text + offset + strspn(text + offset, " \t"), ANNOTATION_MARK);
  while (is_annotation && joint_at(text + end)) end += 1 + (uint32_t)strcspn(text + end + 1, "\n");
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
  while (!line_is_empty(line) && !strchr(" \t\n", line->text[line->rest.from]) &&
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
  Buffer copy = {.arena = &line->run->fixed};
  line_put(&copy, line->text, span);
  return buffer_text(&copy);
}

bool line_find(Line *line, const char *word) {
  while (line->next < sources_get(&line->run->sources, line->rest.file)->length) {
    *line = line_at(line->run, line->rest.file, line->next);
    if (!line_take(line, ANNOTATION_MARK)) continue;
    if (!word || line_spells(line, line_take_word(line, ":"), word)) return true;
  }
  return false;
}
