// Character classes: sets of Unicode characters.
#pragma once

#include "base/bits.h"
#include "base/text.h"

// In ascending order, the characters at which the class starts and stops: [a-c] is 'a', 'd'.
typedef VEC(uint32_t) CharClass;

typedef enum { CLASS_UNION, CLASS_INTERSECTION, CLASS_DIFFERENCE } ClassOperator;

CharClass class_of_range(Arena *arena, uint32_t first, uint32_t last);
CharClass class_combine(Arena *arena, CharClass left, ClassOperator operation, CharClass right);
CharClass class_complement(Arena *arena, CharClass class);
CharClass class_in_any_case(Arena *arena, CharClass class); // For ASCII letters.

bool class_has(const CharClass *class, uint32_t character);

// Adds the bytes with which its characters may start in UTF-8.
void class_first_bytes(const CharClass *class, Bits bytes);

// As a grammar would write it. Equal classes have equal texts.
const char *class_text(Arena *arena, CharClass class);
