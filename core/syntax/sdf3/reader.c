#include "syntax/sdf3/reader.h"

#include <ctype.h>
#include <string.h>

#include "base/unicode.h"

enum { QUOTED_CHARACTERS = 30 };

void reader_move(Reader *reader, uint32_t to) {
  if (reader->failed) return;
  const char *text = reader->text;
  for (reader->end = reader->at = to;;) {
    reader->at += (uint32_t)strspn(text + reader->at, " \t\n\f");
    if (reader_sees(reader, "//") || reader_sees(reader, "%%")) {
      reader->at += (uint32_t)strcspn(text + reader->at, "\n");
    } else if (reader_sees(reader, "/*")) {
      const char *close = strstr(text + reader->at + 2, "*/");
      if (close)
        reader->at = (uint32_t)(close + 2 - text);
      else
        reader_fail(reader, (Span){reader->module->file, reader->at, reader->at + 2},
                    "this comment is never closed");
    } else {
      return;
    }
  }
}

bool reader_sees(const Reader *reader, const char *sign) {
  return text_starts_with(reader->text + reader->at, sign);
}

bool reader_accept(Reader *reader, const char *sign) {
  if (!reader_sees(reader, sign)) return false;
  reader_move(reader, reader->at + (uint32_t)strlen(sign));
  return true;
}

void reader_expect(Reader *reader, const char *sign, const char *hint) {
  if (!reader_accept(reader, sign))
    reader_expected(reader, text_format(reader->arena, "`%s`", sign), hint);
}

// A hyphen is part of a name only if more of the name follows, so `ID-/-` and `Exp->` need no
// space.
uint32_t reader_name_length(const Reader *reader) {
  const uint8_t *name = (const uint8_t *)reader->text + reader->at;
  uint32_t length = 0;
  if (!isalpha(*name)) return 0;
  while (isalnum(name[length]) || name[length] == '_' ||
         (name[length] == '-' && isalnum(name[length + 1])))
    length++;
  return length;
}

const char *reader_name(Reader *reader, const char *what, const char *hint) {
  uint32_t length = reader_name_length(reader);
  const char *name = text_copy(reader->arena, reader->text + reader->at, length);
  if (!length) reader_expected(reader, what, hint);
  reader_move(reader, reader->at + length);
  return name;
}

bool reader_accept_word(Reader *reader, const char *word) {
  return reader_name_length(reader) == strlen(word) && reader_accept(reader, word);
}

Span reader_since(const Reader *reader, uint32_t start) {
  return (Span){reader->module->file, start, reader->end > start ? reader->end : start};
}

Diagnostic *reader_fail(Reader *reader, Span span, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  diagnose_with(reader->dropped, ERROR_SYNTAX, span, format, arguments);
  va_end(arguments);
  if (reader->failed) return reader->dropped;
  reader->failed = true;
  reader->at = reader->end = reader->length;
  return run_report(reader->run, reader->dropped);
}

void reader_expected(Reader *reader, const char *what, const char *hint) {
  Span span = {reader->module->file, reader->at, reader->at + reader_name_length(reader)};
  Diagnostic *error = NULL;
  if (reader->at == reader->length) {
    error = reader_fail(reader, (Span){span.file, reader->end, reader->end},
                        "expected %s, but the file ends", what);
  } else {
    uint32_t width = 0;
    uint32_t character = utf8_decode(reader->text + span.from, reader->length - span.from, &width);
    if (span.to == span.from) span.to += width;
    const char *found = span_excerpt(&reader->run->sources, reader->arena, span, QUOTED_CHARACTERS);
    error = reader_fail(reader, span, "expected %s, but found `%s`", what, found);
    if (character >= 0x80) diagnose_stray(error, span, character);
  }
  if (hint && !*error->hint) diagnostic_hint(error, "%s", hint);
}

void reader_refuse(Reader *reader, Span span, const char *what, const char *hint) {
  diagnostic_hint(reader_fail(reader, span, "%s not supported", what), "%s", hint);
}
