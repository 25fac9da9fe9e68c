// Building text: a growing buffer, and printf into an arena.
#pragma once

#include <stdarg.h>

#include "base/vec.h"

#define PRINTF(format_at, first_at) __attribute__((__format__(__printf__, format_at, first_at)))

// Starts as `Buffer text = {.arena = arena}`.
typedef struct {
  Arena *arena;
  VEC(char) bytes;
} Buffer;

void buffer_add(Buffer *buffer, const char *bytes, size_t length);
void buffer_put(Buffer *buffer, const char *text);
void buffer_put_character(Buffer *buffer, uint32_t character);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF(2, 3);
const char *buffer_text(const Buffer *buffer);

const char *text_copy(Arena *arena, const char *bytes, size_t length);
const char *text_format(Arena *arena, const char *format, ...) PRINTF(2, 3);

// At most `characters` of the text, ending in an ellipsis if it had more.
const char *text_shorten(Arena *arena, const char *text, uint32_t characters);

// Formats into a fixed array. Text that does not fit is cut between characters.
void text_fill(char *out, size_t size, const char *format, va_list arguments) PRINTF(3, 0);

bool text_equal(const char *a, const char *b);
bool text_starts_with(const char *text, const char *prefix);

// Whether `guess` is so near `word` (by edits and swaps) that it may be a slip of the fingers.
// Gives the distance plus one, or 0 if it is not.
uint32_t text_near_miss(const char *word, const char *guess);

// A number with at most six decimals, and no trailing zeroes. Gives the length.
enum { NUMBER_TEXT_SIZE = 40 };
uint32_t text_number(char out[NUMBER_TEXT_SIZE], double number);

static inline const char *plural(uint64_t count) {
  return count == 1 ? "" : "s";
}
