// Source files, and places in them.
//
// The core counts in bytes of UTF-8. People count lines and characters, and an editor in a browser
// counts UTF-16 units; this is where the three are converted.
#pragma once

#include "base/vec.h"

typedef uint32_t FileId; // From 1. A span with file 0 is nowhere.

typedef struct {
  FileId file;
  uint32_t from, to;
} Span;
typedef VEC(Span) Spans;

typedef struct {
  uint32_t line, column, utf16;
} Position;

typedef struct {
  const char *name;
  const char *text; // Well-formed UTF-8 with \n for line ends, and a NUL only at its end.
  uint32_t length;
  bool builtin;
  Position *milestones; // The position at every so many bytes, so that no conversion scans far.
  bool defines;         // It is a file of the language, and not of the program.
  const Span *origins;  // If it was generated: by line, from 0, what that came from, or nowhere.
} Source;

// Starts as `Sources sources = {.arena = arena}`.
typedef struct {
  Arena *arena;
  VEC(Source *) files;
} Sources;

// Keeps `text` without copying it. Bytes from outside go through decode_text() first.
FileId sources_add(Sources *sources, const char *name, const char *text, bool builtin);
FileId sources_find(const Sources *sources, const char *name);

static inline const Source *sources_get(const Sources *sources, FileId file) {
  return sources->files.items[file - 1];
}

Position source_position(const Source *source, uint32_t offset);
uint32_t source_offset_of_utf16(const Source *source, uint32_t utf16);

// A column past the end of its line gives that end; a line past the last gives the file's.
uint32_t source_offset_at(const Source *source, uint32_t line, uint32_t column);

uint32_t span_line(const Sources *sources, Span span);

// What a span of generated text came from, which may be nowhere. Any other span is its own origin.
Span span_origin(const Sources *sources, Span span);

// The text of a span, on one line and at most `characters` long.
const char *span_excerpt(const Sources *sources, Arena *arena, Span span, uint32_t characters);

// "line 4", or "line 4 of shapes.grace" outside the main file.
const char *span_place(const Sources *sources, Arena *arena, Span span);

static inline Span span_join(Span first, Span last) {
  return (Span){first.file, first.from, last.to};
}

static inline bool span_equal(Span a, Span b) {
  return a.file == b.file && a.from == b.from && a.to == b.to;
}

static inline bool span_holds(Span outer, Span inner) {
  return outer.file == inner.file && outer.from <= inner.from && inner.to <= outer.to;
}

// The end counts as inside, as it does for a text cursor.
static inline bool span_touches(Span span, FileId file, uint32_t offset) {
  return span.file == file && span.from <= offset && offset <= span.to;
}
