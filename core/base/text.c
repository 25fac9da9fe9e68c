#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/unicode.h"

// Makes room for more bytes and their terminator, and gives the place for them.
static char *extend(Buffer *buffer, size_t length) {
  vec_reserve(buffer->arena, &buffer->bytes, buffer->bytes.count + length + 1);
  char *end = buffer->bytes.items + buffer->bytes.count;
  buffer->bytes.count += (uint32_t)length;
  end[length] = '\0';
  return end;
}

void buffer_add(Buffer *buffer, const char *bytes, size_t length) {
  if (length) memcpy(extend(buffer, length), bytes, length);
}

void buffer_put(Buffer *buffer, const char *text) {
  buffer_add(buffer, text, strlen(text));
}

void buffer_put_character(Buffer *buffer, uint32_t character) {
  char bytes[4];
  buffer_add(buffer, bytes, utf8_encode(bytes, character));
}

PRINTF(1, 0) static size_t measure(const char *format, va_list arguments) {
  va_list copy;
  va_copy(copy, arguments);
  int length = vsnprintf(NULL, 0, format, copy);
  va_end(copy);
  return length < 0 ? 0 : (size_t)length;
}

void buffer_format(Buffer *buffer, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  size_t length = measure(format, arguments);
  vsnprintf(extend(buffer, length), length + 1, format, arguments);
  va_end(arguments);
}

const char *buffer_text(const Buffer *buffer) {
  return buffer->bytes.count ? buffer->bytes.items : "";
}

const char *text_copy(Arena *arena, const char *bytes, size_t length) {
  char *copy = arena_alloc(arena, length + 1);
  return length ? memcpy(copy, bytes, length) : copy;
}

const char *text_format(Arena *arena, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  size_t size = measure(format, arguments) + 1;
  char *text = arena_alloc(arena, size);
  vsnprintf(text, size, format, arguments);
  va_end(arguments);
  return text;
}

const char *text_shorten(Arena *arena, const char *text, uint32_t characters) {
  size_t length = strlen(text);
  if (utf8_offset(text, length, characters) == length) return text;
  return text_format(arena, "%.*s…", (int)utf8_offset(text, length, characters - 1), text);
}

void text_fill(char *out, size_t size, const char *format, va_list arguments) {
  if (vsnprintf(out, size, format, arguments) < (int)size) return;
  size_t end = size - sizeof "…";
  while (end > 0 && utf8_continues(out[end])) end--;
  memcpy(out + end, "…", sizeof "…");
}

bool text_equal(const char *a, const char *b) {
  return strcmp(a, b) == 0;
}

bool text_starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

static uint32_t least(uint32_t a, uint32_t b) {
  return a < b ? a : b;
}

// The optimal string alignment distance, where a change of case costs nothing.
uint32_t text_near_miss(const char *word, const char *guess) {
  enum { LONGEST = 64 };
  size_t rows = strlen(word);
  size_t columns = strlen(guess);
  if (rows >= LONGEST || columns >= LONGEST || rows > columns + 2 || columns > rows + 2) return 0;
  uint8_t cost[LONGEST][LONGEST];
  for (size_t i = 0; i <= rows; i++) cost[i][0] = (uint8_t)i;
  for (size_t j = 0; j <= columns; j++) cost[0][j] = (uint8_t)j;
  for (size_t i = 1; i <= rows; i++) {
    for (size_t j = 1; j <= columns; j++) {
      bool differs = tolower((uint8_t)word[i - 1]) != tolower((uint8_t)guess[j - 1]);
      uint32_t best =
          least(cost[i - 1][j - 1] + differs, least(cost[i - 1][j], cost[i][j - 1]) + 1);
      if (i > 1 && j > 1 && word[i - 1] == guess[j - 2] && word[i - 2] == guess[j - 1])
        best = least(best, cost[i - 2][j - 2] + 1U);
      cost[i][j] = (uint8_t)best;
    }
  }
  uint32_t allowed = rows < 3 ? 0 : rows < 6 ? 1 : 2;
  return cost[rows][columns] <= allowed ? cost[rows][columns] + 1U : 0;
}

static uint32_t whole_number(char *out, int64_t number) {
  char digits[20];
  uint32_t count = 0;
  uint32_t length = 0;
  if (number < 0) out[length++] = '-';
  uint64_t rest = (uint64_t)(number < 0 ? -number : number);
  do {
    digits[count++] = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest);
  while (count) out[length++] = digits[--count];
  out[length] = '\0';
  return length;
}

uint32_t text_number(char out[NUMBER_TEXT_SIZE], double number) {
  if (fabs(number) < 1e15 && number == (double)(int64_t)number)
    return whole_number(out, (int64_t)number);
  if (isnan(number)) return (uint32_t)snprintf(out, NUMBER_TEXT_SIZE, "NaN");
  if (isinf(number))
    return (uint32_t)snprintf(out, NUMBER_TEXT_SIZE, "%sinfinity", number < 0 ? "-" : "");
  if (fabs(number) >= 1e21) return (uint32_t)snprintf(out, NUMBER_TEXT_SIZE, "%.7g", number);
  uint32_t length = (uint32_t)snprintf(out, NUMBER_TEXT_SIZE, "%.6f", number);
  while (out[length - 1] == '0') length--;
  if (out[length - 1] == '.') length--;
  out[length] = '\0';
  return text_equal(out, "-0") ? whole_number(out, 0) : length;
}
