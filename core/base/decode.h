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

// A way back from the decoded text to the bytes that it was read from, which made sense.
typedef struct {
  const char *bytes;
  size_t length, at;
  uint32_t offset; // Where `at` is in the decoded text.
} SavedText;

SavedText saved_text(const char *bytes, size_t length);

// Goes on to a place in the decoded text, and gives that place among the bytes.
size_t saved_text_seek(SavedText *saved, uint32_t offset);

// Appends a text in the file's encoding, with the kind of line end that comes next in the file.
void saved_text_encode(const SavedText *saved, Buffer *out, const char *text);
