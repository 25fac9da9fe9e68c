// Changes to a program's text, and where they take each place in it.
#pragma once

#include "base/source.h"
#include "base/text.h"

typedef struct {
  Span span;
  const char *text;
  int64_t shift; // How far the edits up to and with this one move the rest of its file.
} Edit;
typedef VEC(Edit) Edits;

// Puts them in the order of the text, and drops repeats. All that follows needs this done.
void edits_settle(Edits *edits);

// Where a piece of the old text is in the new one, and the reverse. An end that is inside an edit
// goes to that edit's start, and what is inserted at either end stays outside.
Span edits_forward(const Edits *edits, Span old);
Span edits_backward(const Edits *edits, Span changed);

// Those in one file, which share the vector's memory.
Edits edits_in(const Edits *edits, FileId file);

// A file's new text.
const char *edits_apply(Arena *arena, const Edits *edits, const Sources *sources, FileId file);

// The same for the file as it was saved. Every byte outside the edits stays, and so do its
// encoding, its byte-order remark and its line ends.
Buffer edits_apply_to_saved(Arena *arena, const Edits *edits, FileId file, const char *bytes,
                            size_t length);
