// Terms as text, to be read by people. A term that is too long loses its deepest parts first.
#pragma once

#include "term/term.h"

// Starts with its first three fields set, and perhaps the next two.
typedef struct Writer {
  const Terms *terms;
  Buffer text;
  Step step;

  // Is offered each term first, and tells whether it has written that in a way of its own.
  bool (*put_own)(struct Writer *writer, TermId id, uint32_t depth);
  void *context;

  uint32_t room;    // In bytes.
  uint32_t nesting; // Of the terms that are being written.
} Writer;

// Whether all that follows will be cut off.
static inline bool writer_is_full(const Writer *writer) {
  return writer->text.bytes.count > writer->room;
}

// Writes so many levels of a term, and an ellipsis for what is below them.
void writer_put_term(Writer *writer, TermId id, uint32_t depth);

// The text of a string, on one line.
void writer_put_string(Writer *writer, const Term *string, bool is_quoted);

// Has `put` write a term, to less and less depth until that fits.
const char *writer_fit(Writer *writer, void (*put)(Writer *writer, TermId id, uint32_t depth),
                       TermId id, uint32_t characters);

const char *term_text(const Terms *terms, Arena *arena, TermId id, Step step, uint32_t characters);
