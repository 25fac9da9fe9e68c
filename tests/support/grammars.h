// Parsing a text by a grammar that a test gives.
#pragma once

#include "lang/defined.h"
#include "support/support.h"

// A form feed in `grammar` starts another file. Nothing is solved.
Trial *trial_parse(const char *grammar, const char *text);
Trial *trial_parse_with(Options options, const char *grammar, const char *text);

// The program's term; or else the first error, as `FILE:LINE:COLUMN CODE: message`.
const char *trial_term(Trial *trial);

// NULL if the program cannot be formatted.
const char *trial_formatted(Trial *trial);
