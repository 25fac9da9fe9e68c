// What is wrong with a program, where, and what might mend it.
//
// A diagnostic is plain data of a fixed size, so that one can be made when memory has run out.
// Program text in its sentences is marked with backticks.
#pragma once

#include "base/source.h"
#include "base/text.h"

typedef enum {
  ERROR_SYNTAX,
  ERROR_UNRESOLVED,
  ERROR_AMBIGUOUS,
  ERROR_CONFIDENTIAL,
  ERROR_DUPLICATE,
  ERROR_SHADOWING,
  ERROR_UNINITIALISED,
  ERROR_COMPOSITION,
  ERROR_NOT_FRESH,
  ERROR_TYPE,
  ERROR_RUNTIME,
  ERROR_LIMIT,
  ERROR_ENCODING,
  ERROR_UNSATISFIED,
  ERROR_STUCK,
  ERROR_PERMISSION,
  ERROR_CAPTURE,
  ERROR_REFUSED,
} ErrorCode;

// The policy switch that decided something, and a value that would decide otherwise. `id` is NULL
// when none did.
typedef struct {
  const char *id, *value, *flip;
} Decider;

typedef struct {
  Span span;
  char message[320];
} Related;

enum { MOST_RELATED = 8 };

typedef struct {
  ErrorCode code;
  Span span;
  char message[400];
  char hint[400];
  Related related[MOST_RELATED];
  uint32_t related_count;
  Decider decider;
} Diagnostic;

const char *error_code_name(ErrorCode code);

// Starts the diagnostic afresh. The others add to it, and all give it back.
Diagnostic *diagnose(Diagnostic *diagnostic, ErrorCode code, Span span, const char *format, ...)
    PRINTF(4, 5);
Diagnostic *diagnose_with(Diagnostic *diagnostic, ErrorCode code, Span span, const char *format,
                          va_list arguments) PRINTF(4, 0);
Diagnostic *diagnostic_hint(Diagnostic *diagnostic, const char *format, ...) PRINTF(2, 3);
Diagnostic *diagnostic_relate(Diagnostic *diagnostic, Span span, const char *format, ...)
    PRINTF(3, 4);

// The syntax error for a character that a lexer has no use for. It names the look-alikes that word
// processors put in, such as curly quotes.
Diagnostic *diagnose_stray(Diagnostic *diagnostic, Span span, uint32_t character);
