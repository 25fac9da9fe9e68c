// ATerms as text: `Con(t, …)`, a string, a list `[t, …]` or a tuple `(t, …)`.
#pragma once

#include "run/run.h"
#include "term/term.h"

// The one term in a file, each part of it with its origin; or 0, after an error.
TermId aterm_read(Run *run, Terms *terms, FileId file);

// Where a part of a term is in its text, in bytes.
typedef struct {
  TermId term;
  uint32_t from, to;
} WrittenPart;

typedef struct {
  Buffer text;
  VEC(WrittenPart) parts; // In preorder; only if it is wrapped.
  bool is_cut;
} WrittenTerm;

// Writes a term of the kinds that aterm_read() gives. With a `width`, it is wrapped to that and
// indented, and stops after about `most_bytes`; with 0, it is whole and on one line.
WrittenTerm aterm_write(const Terms *terms, Arena *arena, TermId term, uint32_t width,
                        uint32_t most_bytes);
