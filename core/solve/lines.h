// The lines of a specification's comments, which the readers of annotations take apart.
#pragma once

#include "solve/spec.h"

#define ANNOTATION_MARK "//@ "

// What is left of a line, without the spaces at either end. An annotation takes in the lines after
// it that have more than one space after their mark.
typedef struct {
  Run *run;
  const char *text; // Of the whole file.
  Span rest;
  uint32_t start, next; // Where its first character is, and where the next line is.
} Line;

Line line_at(Run *run, FileId file, uint32_t offset);

// Each takes something from the front, and the spaces after it. A word ends at any of `stops`.
bool line_take(Line *line, const char *start);
Span line_take_word(Line *line, const char *stops);

bool line_spells(const Line *line, Span span, const char *word);

// Both give one space where an annotation goes on in the next line.
void line_put(Buffer *buffer, const char *text, Span span);
const char *line_copy(const Line *line, Span span);

static inline bool line_is_empty(const Line *line) {
  return line->rest.from >= line->rest.to;
}

// Moves to the next annotation that starts with this word, or with any if that is NULL; and takes
// all up to there. Gives false at the end of the file.
bool line_find(Line *line, const char *word);

#define FOR_ANNOTATIONS(line, in_run, in_file, word)                                               \
  for (Line line = {.run = (in_run), .rest = {(in_file)}}; line_find(&line, word);)
