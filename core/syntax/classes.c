#include "syntax/classes.h"

#include <string.h>

#include "base/unicode.h"

CharClass class_of_range(Arena *arena, uint32_t first, uint32_t last) {
  CharClass class = {.items = arena_array(arena, uint32_t, 2), .count = 2};
  class.items[0] = first;
  class.items[1] = last + 1;
  return class;
}

// Goes through the bounds of both in order. A character is in a class after an odd number of them.
CharClass class_combine(Arena *arena, CharClass left, ClassOperator operation, CharClass right) {
  CharClass both = {.items = arena_array(arena, uint32_t, left.count + right.count)};
  for (uint32_t i = 0, j = 0; i < left.count || j < right.count;) {
    bool is_left = j == right.count || (i < left.count && left.items[i] < right.items[j]);
    uint32_t bound = is_left ? left.items[i] : right.items[j];
    i += i < left.count && left.items[i] == bound;
    j += j < right.count && right.items[j] == bound;
    bool is_in = operation == CLASS_UNION          ? i % 2 || j % 2
                 : operation == CLASS_INTERSECTION ? i % 2 && j % 2
                                                   : i % 2 && j % 2 == 0;
    if (is_in != both.count % 2) both.items[both.count++] = bound;
  }
  return both;
}

CharClass class_complement(Arena *arena, CharClass class) {
  return class_combine(arena, class_of_range(arena, 0, NOT_A_CHARACTER - 1), CLASS_DIFFERENCE,
                       class);
}

CharClass class_in_any_case(Arena *arena, CharClass class) {
  for (uint32_t small = 'a'; small <= 'z'; small++) {
    uint32_t capital = unicode_upper(small);
    uint32_t other = class_has(&class, small) ? capital : small;
    if (class_has(&class, small) != class_has(&class, capital))
      class = class_combine(arena, class, CLASS_UNION, class_of_range(arena, other, other));
  }
  return class;
}

bool class_has(const CharClass *class, uint32_t character) {
  uint32_t low = 0;
  for (uint32_t high = class->count; low < high;) {
    uint32_t middle = (low + high) / 2;
    if (class->items[middle] <= character)
      low = middle + 1;
    else
      high = middle;
  }
  return low % 2;
}

void class_first_bytes(const CharClass *class, Bits bytes) {
  bool is_beyond_ascii = class->count && vec_last(class) > 0x80;
  for (uint32_t byte = 1; byte < 256; byte++)
    if (byte < 0x80 ? class_has(class, byte) : is_beyond_ascii) bits_add(bytes, byte);
}

// A number is padded, lest a digit after it be read as its own.
static void put_member(Buffer *text, uint32_t character) {
  if (character == '\n' || character == '\t' || character == '\r')
    buffer_put(text, character == '\n' ? "\\n" : character == '\t' ? "\\t" : "\\r");
  else if (character < ' ' || character > '~')
    buffer_format(text, "\\0x%06X", character);
  else
    buffer_format(text, unicode_is_letter(character) || unicode_is_digit(character) ? "%c" : "\\%c",
                  (char)character);
}

const char *class_text(Arena *arena, CharClass class) {
  Buffer text = {.arena = arena};
  bool is_complement = class.count && vec_last(&class) == NOT_A_CHARACTER;
  if (is_complement) class = class_complement(arena, class);
  buffer_put(&text, is_complement ? "~[" : "[");
  for (uint32_t i = 0; i < class.count; i += 2) {
    put_member(&text, class.items[i]);
    if (class.items[i + 1] == class.items[i] + 1) continue;
    buffer_put(&text, "-");
    put_member(&text, class.items[i + 1] - 1);
  }
  buffer_put(&text, "]");
  return buffer_text(&text);
}
