// Turns a file as it was saved into the one form that the core reads: UTF-8 with \n for line ends.
#pragma once

#include "base/diagnostic.h"

typedef struct {
  const char *text;    // Has U+FFFD wherever the bytes made no sense, so that it can be shown.
  const char *problem; // NULL if they all made sense; else what is wrong with the first,
  uint32_t offset;     // and where that is in `text`.
} Decoded;

// Reads UTF-8 with or without a byte-order mark, and UTF-16 with one. A legacy code page is a
// problem, since nothing in a file says which one it is.
Decoded decode_text(Arena *arena, const char *bytes, size_t length);

// The error for a text with a problem, once it has been added to the sources as `file`.
Diagnostic *diagnose_encoding(Diagnostic *diagnostic, FileId file, const Decoded *decoded);
