// UTF-8, and the few facts about characters that lexers need.
//
// The classes go by Unicode block, not by the full tables, which would double the download. Any
// character outside the blocks of symbols and punctuation counts as a letter, so names can be
// written in every script.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { NOT_A_CHARACTER = 0x110000, LINE_SEPARATOR = 0x2028 };

static inline bool utf8_continues(char byte) {
  return ((uint8_t)byte & 0xC0) == 0x80;
}

// The character at the start of a text that is not empty, and in `width` its bytes. Ill-formed
// text gives NOT_A_CHARACTER and a width of 1.
uint32_t utf8_decode(const char *text, size_t length, uint32_t *width);
uint32_t utf8_encode(char out[4], uint32_t character);
uint32_t utf8_count(const char *text, size_t length);

// The bytes that the first `characters` take up, or `length` if there are not so many.
size_t utf8_offset(const char *text, size_t length, size_t characters);

bool unicode_is_space(uint32_t character); // Line ends are not spaces.
bool unicode_is_letter(uint32_t character);
bool unicode_is_mathematical(uint32_t character);
bool unicode_is_control(uint32_t character);

static inline bool unicode_is_digit(uint32_t character) {
  return character >= '0' && character <= '9';
}

// Whether a byte may be part of a word, as an editor would take it.
static inline bool is_word_byte(char byte) {
  uint8_t unit = (uint8_t)byte;
  return unit >= 0x80 || unit == '_' || unicode_is_letter(unit) || unicode_is_digit(unit);
}

// Case, for Latin, Greek, Cyrillic and Armenian letters.
uint32_t unicode_upper(uint32_t character);
uint32_t unicode_lower(uint32_t character);

// The columns that a character takes in a terminal or a monospaced label: 0, 1 or 2.
uint32_t unicode_columns(uint32_t character);
uint32_t utf8_columns(const char *text);
