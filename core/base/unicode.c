#include "base/unicode.h"

#include <string.h>

uint32_t utf8_decode(const char *text, size_t length, uint32_t *width) {
  static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  uint8_t lead = (uint8_t)text[0];
  *width = 1;
  if (lead < 0x80) return lead;
  uint32_t count = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC0 || lead > 0xF4 || count > length) return NOT_A_CHARACTER;
  uint32_t character = lead & (0x7FU >> count);
  for (uint32_t i = 1; i < count; i++) {
    if (!utf8_continues(text[i])) return NOT_A_CHARACTER;
    character = character << 6 | ((uint8_t)text[i] & 0x3FU);
  }
  bool surrogate = character >= 0xD800 && character <= 0xDFFF;
  if (character < smallest[count] || character >= NOT_A_CHARACTER || surrogate)
    return NOT_A_CHARACTER;
  *width = count;
  return character;
}

uint32_t utf8_encode(char out[4], uint32_t character) {
  static const uint8_t lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
  uint32_t count = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  for (uint32_t i = count - 1; i > 0; i--, character >>= 6)
    out[i] = (char)(0x80 | (character & 0x3F));
  out[0] = (char)(lead[count] | character);
  return count;
}

uint32_t utf8_count(const char *text, size_t length) {
  uint32_t count = 0;
  for (size_t i = 0; i < length; i++) count += !utf8_continues(text[i]);
  return count;
}

size_t utf8_offset(const char *text, size_t length, size_t characters) {
  for (size_t i = 0; i < length; i++)
    if (!utf8_continues(text[i]) && characters-- == 0) return i;
  return length;
}

static bool within(uint32_t character, uint32_t first, uint32_t last) {
  return character >= first && character <= last;
}

bool unicode_is_space(uint32_t c) {
  return c == ' ' || c == '\t' || c == '\f' || c == 0xA0 || c == 0x1680 ||
         within(c, 0x2000, 0x200B) || c == 0x202F || c == 0x205F || c == 0x3000 || c == 0xFEFF;
}

bool unicode_is_letter(uint32_t c) {
  if (c < 0x80) return within(c | 0x20, 'a', 'z');
  if (c < 0xC0) return c == 0xAA || c == 0xB5 || c == 0xBA;
  if (c == 0x200C || c == 0x200D) return true; // Joiners, as in Persian.
  if (within(c, 0x2080, 0x209C) || within(c, 0x2100, 0x214F)) return true; // x₁ and ℕ.
  if (within(c, 0x3005, 0x3007)) return true; // Ideographic repeat marks.
  return !(c == 0xD7 || c == 0xF7 || c == 0x61C || c == 0x1680 || within(c, 0x2000, 0x2BFF) ||
           within(c, 0x2E00, 0x2E7F) || within(c, 0x3000, 0x303F) || within(c, 0xE000, 0xF8FF) ||
           within(c, 0xFE10, 0xFE6F) || within(c, 0xFEFF, 0xFF20) || within(c, 0xFF3B, 0xFF40) ||
           within(c, 0xFF5B, 0xFF65) || within(c, 0xFFE0, 0xFFFF) || within(c, 0x1F000, 0x1FFFF) ||
           c >= 0xE0000);
}

bool unicode_is_mathematical(uint32_t c) {
  return c == 0xAC || c == 0xB1 || c == 0xB7 || c == 0xD7 || c == 0xF7 ||
         within(c, 0x2190, 0x23FF) || within(c, 0x25A0, 0x25FF) || within(c, 0x27C0, 0x27E5) ||
         within(c, 0x27F0, 0x27FF) || within(c, 0x2900, 0x2BFF);
}

// The marks that reorder text count too: they can make a message read as something else.
bool unicode_is_control(uint32_t c) {
  return c < 0x20 || within(c, 0x7F, 0x9F) || within(c, 0x2028, 0x202E) ||
         within(c, 0x2066, 0x2069) || c == 0xFFFE || c == 0xFFFF;
}

// Runs of capitals, each `distance` before its small letter. A distance of 1 means that capitals
// and small letters alternate.
static const struct {
  uint16_t first, last, distance;
} capitals[] = {{'A', 'Z', 32},      {0xC0, 0xD6, 32},   {0xD8, 0xDE, 32},   {0x100, 0x12E, 1},
                {0x132, 0x136, 1},   {0x139, 0x147, 1},  {0x14A, 0x176, 1},  {0x179, 0x17D, 1},
                {0x386, 0x386, 38},  {0x388, 0x38A, 37}, {0x38C, 0x38C, 64}, {0x38E, 0x38F, 63},
                {0x391, 0x3AB, 32},  {0x400, 0x40F, 80}, {0x410, 0x42F, 32}, {0x48A, 0x4BE, 1},
                {0x1E00, 0x1E94, 1}, {0x1EA0, 0x1EFE, 1}};

static bool is_capital_of_run(uint32_t c, size_t run) {
  return within(c, capitals[run].first, capitals[run].last) &&
         (capitals[run].distance > 1 || (c - capitals[run].first) % 2 == 0);
}

uint32_t unicode_lower(uint32_t character) {
  for (size_t run = 0; run < sizeof capitals / sizeof *capitals; run++)
    if (is_capital_of_run(character, run)) return character + capitals[run].distance;
  return character;
}

uint32_t unicode_upper(uint32_t character) {
  if (character == 0x3C2) return 0x3A3; // Sigma has two small forms.
  for (size_t run = 0; run < sizeof capitals / sizeof *capitals; run++)
    if (is_capital_of_run(character - capitals[run].distance, run))
      return character - capitals[run].distance;
  return character;
}

uint32_t unicode_columns(uint32_t c) {
  if (within(c, 0x300, 0x36F) || within(c, 0x200B, 0x200F) || within(c, 0xFE00, 0xFE0F)) return 0;
  bool wide = within(c, 0x1100, 0x115F) || within(c, 0x2E80, 0xA4CF) || within(c, 0xAC00, 0xD7A3) ||
              within(c, 0xF900, 0xFAFF) || within(c, 0xFF01, 0xFF60) ||
              within(c, 0x1F300, 0x1FAFF) || within(c, 0x20000, 0x3FFFF);
  return wide ? 2 : 1;
}

uint32_t utf8_columns(const char *text) {
  uint32_t columns = 0;
  uint32_t width = 0;
  for (size_t left = strlen(text); left; left -= width, text += width)
    columns += unicode_columns(utf8_decode(text, left, &width));
  return columns;
}
