// Whether a word may be a new name.
#pragma once

#include "refactor/preserve.h"

// The length of the identifier at the start of a text, or 0.
size_t word_length(const Syntax *syntax, const char *text);

bool word_is_keyword(const Syntax *syntax, const char *word);

// Fills in the refusal for a word that is no name, and gives false.
bool refuse_word(const Syntax *syntax, const char *word, Span place, Refusal *refusal);
