#include "base/source.h"

#include <string.h>

#include "base/text.h"
#include "base/unicode.h"

enum { MILESTONE_BYTES = 128 };

static void pass(Position *position, char byte) {
  if (utf8_continues(byte)) return;
  position->utf16 += (uint8_t)byte >= 0xF0 ? 2 : 1;
  position->line += byte == '\n';
  position->column = byte == '\n' ? 1 : position->column + 1;
}

FileId sources_add(Sources *sources, const char *name, const char *text, bool builtin) {
  Arena *arena = sources->arena;
  Source *source = arena_new(arena, Source);
  *source =
      (Source){text_copy(arena, name, strlen(name)), text, (uint32_t)strlen(text), builtin, NULL};
  source->milestones = arena_array(arena, Position, source->length / MILESTONE_BYTES + 1);
  Position position = {1, 1, 0};
  for (uint32_t i = 0; i <= source->length; i++) {
    if (i % MILESTONE_BYTES == 0) source->milestones[i / MILESTONE_BYTES] = position;
    pass(&position, text[i]);
  }
  vec_push(arena, &sources->files, source);
  return sources->files.count;
}

FileId sources_find(const Sources *sources, const char *name) {
  for (FileId file = 1; file <= sources->files.count; file++)
    if (text_equal(sources_get(sources, file)->name, name)) return file;
  return 0;
}

Position source_position(const Source *source, uint32_t offset) {
  if (offset > source->length) offset = source->length;
  Position position = source->milestones[offset / MILESTONE_BYTES];
  for (uint32_t i = offset - offset % MILESTONE_BYTES; i < offset; i++)
    pass(&position, source->text[i]);
  return position;
}

// The start of the first character whose position has `reached` the goal.
static uint32_t seek(const Source *source, bool (*reached)(Position, Position), Position goal) {
  uint32_t low = 0;
  uint32_t high = source->length;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (reached(source_position(source, middle), goal))
      high = middle;
    else
      low = middle + 1;
  }
  while (utf8_continues(source->text[low])) low++;
  return low;
}

static bool reached_unit(Position at, Position goal) {
  return at.utf16 >= goal.utf16;
}

static bool reached_column(Position at, Position goal) {
  return at.line > goal.line || (at.line == goal.line && at.column >= goal.column);
}

uint32_t source_offset_of_utf16(const Source *source, uint32_t utf16) {
  return seek(source, reached_unit, (Position){.utf16 = utf16});
}

uint32_t source_offset_at(const Source *source, uint32_t line, uint32_t column) {
  uint32_t offset = seek(source, reached_column, (Position){.line = line, .column = column});
  return offset > 0 && source_position(source, offset).line > line ? offset - 1 : offset;
}

uint32_t span_line(const Sources *sources, Span span) {
  return span.file ? source_position(sources_get(sources, span.file), span.from).line : 0;
}

const char *span_excerpt(const Sources *sources, Arena *arena, Span span, uint32_t characters) {
  if (!span.file) return "";
  const char *text = sources_get(sources, span.file)->text;
  Buffer excerpt = {.arena = arena};
  bool spaced = false;
  uint32_t width = 0;
  for (uint32_t at = span.from, count = 0; at < span.to && count <= characters; at += width) {
    uint32_t character = utf8_decode(text + at, span.to - at, &width);
    bool space = character == '\n' || unicode_is_space(character);
    if (!space || !spaced) {
      buffer_put_character(&excerpt, space ? ' ' : character);
      count++;
    }
    spaced = space;
  }
  return text_shorten(arena, buffer_text(&excerpt), characters);
}

const char *span_place(const Sources *sources, Arena *arena, Span span) {
  if (!span.file) return "no line";
  if (span.file == 1) return text_format(arena, "line %u", span_line(sources, span));
  return text_format(arena, "line %u of %s", span_line(sources, span),
                     sources_get(sources, span.file)->name);
}

Span span_origin(const Sources *sources, Span span) {
  const Span *origins = span.file ? sources_get(sources, span.file)->origins : NULL;
  return origins ? origins[span_line(sources, span) - 1] : span;
}
