#include "base/diagnostic.h"

#include "base/unicode.h"

const char *error_code_name(ErrorCode code) {
  static const char *const names[] = {
      "syntax",        "unresolved",  "ambiguous", "confidential", "duplicate", "shadowing",
      "uninitialised", "composition", "not-fresh", "type",         "runtime",   "limit",
      "encoding",      "unsatisfied", "stuck",     "permission",   "capture",   "refused"};
  return names[code];
}

Diagnostic *diagnose_with(Diagnostic *diagnostic, ErrorCode code, Span span, const char *format,
                          va_list arguments) {
  *diagnostic = (Diagnostic){.code = code, .span = span};
  text_fill(diagnostic->message, sizeof diagnostic->message, format, arguments);
  return diagnostic;
}

Diagnostic *diagnose(Diagnostic *diagnostic, ErrorCode code, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  diagnose_with(diagnostic, code, span, format, arguments);
  va_end(arguments);
  return diagnostic;
}

Diagnostic *diagnostic_hint(Diagnostic *diagnostic, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_fill(diagnostic->hint, sizeof diagnostic->hint, format, arguments);
  va_end(arguments);
  return diagnostic;
}

Diagnostic *diagnostic_relate(Diagnostic *diagnostic, Span span, const char *format, ...) {
  if (!span.file || diagnostic->related_count == COUNT_OF(diagnostic->related)) return diagnostic;
  Related *related = &diagnostic->related[diagnostic->related_count++];
  related->span = span;
  va_list arguments;
  va_start(arguments, format);
  text_fill(related->message, sizeof related->message, format, arguments);
  va_end(arguments);
  return diagnostic;
}

Diagnostic *diagnose_stray(Diagnostic *diagnostic, Span span, uint32_t character) {
  static const struct {
    uint32_t first, last;
    const char *name, *plain;
  } look_alikes[] = {
      {0x201C, 0x201F, "a curly quote", "\""}, {0x2018, 0x201B, "a curly quote", "'"},
      {0x2010, 0x2015, "a dash", "-"},         {0x2212, 0x2212, "a minus sign", "-"},
      {0x2026, 0x2026, "an ellipsis", "..."},
  };
  if (unicode_is_control(character) || !unicode_columns(character) || character == 0xAD) {
    diagnose(diagnostic, ERROR_SYNTAX, span, "the invisible character U+%04X cannot be used here",
             character);
    return diagnostic_hint(diagnostic, "Delete it.");
  }
  char shown[5] = {0};
  utf8_encode(shown, character);
  for (size_t i = 0; i < COUNT_OF(look_alikes); i++) {
    if (character < look_alikes[i].first || character > look_alikes[i].last) continue;
    diagnose(diagnostic, ERROR_SYNTAX, span, "`%s` (U+%04X) is %s, not a plain `%s`", shown,
             character, look_alikes[i].name, look_alikes[i].plain);
    return diagnostic_hint(diagnostic,
                           "Word processors and slides put these in. Type `%s` instead.",
                           look_alikes[i].plain);
  }
  diagnose(diagnostic, ERROR_SYNTAX, span, "the character `%s` (U+%04X) cannot be used here", shown,
           character);
  return diagnostic_hint(diagnostic, "Delete it, or move it into a comment.");
}
