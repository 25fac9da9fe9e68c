#include "base/decode.h"

#include <string.h>

#include "base/text.h"
#include "base/unicode.h"

typedef enum { UTF8, UTF16_LITTLE, UTF16_BIG } Encoding;

static Encoding encoding_of(const char *bytes, size_t length) {
  if (length >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0) return UTF16_LITTLE;
  return length >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0 ? UTF16_BIG : UTF8;
}

static uint32_t utf16_unit(const char *bytes, Encoding encoding) {
  int high = encoding == UTF16_BIG ? 0 : 1;
  return (uint32_t)(uint8_t)bytes[high] << 8 | (uint8_t)bytes[1 - high];
}

static uint32_t utf16_decode(const char *bytes, size_t length, Encoding encoding, uint32_t *width) {
  *width = length < 2 ? 1 : 2;
  if (length < 2) return NOT_A_CHARACTER;
  uint32_t first = utf16_unit(bytes, encoding);
  if (first < 0xD800 || first > 0xDFFF) return first;
  uint32_t second = length < 4 ? 0 : utf16_unit(bytes + 2, encoding);
  if (first > 0xDBFF || second < 0xDC00 || second > 0xDFFF) return NOT_A_CHARACTER;
  *width = 4;
  return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
}

static const char *describe(Arena *arena, Encoding encoding, uint32_t character, char byte) {
  if (character == 0)
    return "the file has a zero byte here: it is not text, or is UTF-32, or is UTF-16 without a "
           "byte-order mark";
  if (encoding != UTF8) return "the file is marked as UTF-16, but has half a character here";
  return text_format(arena,
                     "the byte 0x%02X is not UTF-8; the file may be in a legacy code page such as "
                     "Windows-1252",
                     (uint8_t)byte);
}

// How many bytes from here are printable ASCII, or a tab or a line's end, and so stay as they are.
static uint32_t plain_length(const char *bytes, size_t length) {
  uint32_t count = 0;
  while (count < length &&
         ((uint8_t)(bytes[count] - ' ') < 0x60 || bytes[count] == '\n' || bytes[count] == '\t'))
    count++;
  return count;
}

Decoded decode_text(Arena *arena, const char *bytes, size_t length) {
  Encoding encoding = encoding_of(bytes, length);
  Decoded decoded = {0};
  Buffer text = {.arena = arena};
  uint32_t width = 0;
  uint32_t previous = 0;
  for (size_t at = 0; at < length; at += width) {
    width = encoding == UTF8 && previous != '\r' ? plain_length(bytes + at, length - at) : 0;
    if (width) {
      buffer_add(&text, bytes + at, width);
      continue;
    }
    uint32_t character = encoding == UTF8 ? utf8_decode(bytes + at, length - at, &width)
                                          : utf16_decode(bytes + at, length - at, encoding, &width);
    if (character == 0 || character == NOT_A_CHARACTER) {
      if (!decoded.problem)
        decoded =
            (Decoded){NULL, describe(arena, encoding, character, bytes[at]), text.bytes.count};
      character = 0xFFFD;
    }
    bool mark = character == 0xFEFF && text.bytes.count == 0;
    bool dos_end_of_file = character == 0x1A && at + width == length;
    if (!mark && !dos_end_of_file && !(character == '\n' && previous == '\r'))
      buffer_put_character(&text, character == '\r' ? '\n' : character);
    previous = character;
  }
  decoded.text = buffer_text(&text);
  return decoded;
}

Diagnostic *diagnose_encoding(Diagnostic *diagnostic, FileId file, const Decoded *decoded) {
  Span span = {file, decoded->offset, decoded->offset + (uint32_t)strlen("\uFFFD")};
  return diagnostic_hint(diagnose(diagnostic, ERROR_ENCODING, span, "%s", decoded->problem),
                         "Save the file as UTF-8.");
}

// Passes the next character, if it is `wanted` or if that is 0, and gives it; else gives 0.
static uint32_t take_character(SavedText *saved, uint32_t wanted) {
  Encoding encoding = encoding_of(saved->bytes, saved->length);
  const char *next = saved->bytes + saved->at;
  size_t rest = saved->length - saved->at;
  uint32_t width = 0;
  if (!rest) return 0;
  uint32_t character = encoding == UTF8 ? utf8_decode(next, rest, &width)
                                        : utf16_decode(next, rest, encoding, &width);
  if (wanted && character != wanted) return 0;
  saved->at += width;
  return character;
}

SavedText saved_text(const char *bytes, size_t length) {
  SavedText saved = {bytes, length};
  while (take_character(&saved, 0xFEFF)) continue;
  return saved;
}

size_t saved_text_seek(SavedText *saved, uint32_t offset) {
  char encoded[4];
  while (saved->offset < offset && saved->at < saved->length) {
    uint32_t character = take_character(saved, 0);
    if (character == '\r') take_character(saved, '\n');
    saved->offset += utf8_encode(encoded, character);
  }
  return saved->at;
}

static void put_unit(Buffer *out, uint32_t unit, Encoding encoding) {
  char pair[] = {(char)(unit >> 8), (char)unit, (char)(unit >> 8)};
  buffer_add(out, encoding == UTF16_BIG ? pair : pair + 1, 2);
}

static void put_encoded(Buffer *out, uint32_t character, Encoding encoding) {
  if (encoding == UTF8) {
    buffer_put_character(out, character);
    return;
  }
  if (character > 0xFFFF) put_unit(out, 0xD800 + ((character - 0x10000) >> 10), encoding);
  put_unit(out, character > 0xFFFF ? 0xDC00 + (character & 0x3FF) : character, encoding);
}

// NULL if there is none from here on.
static const char *next_line_end(SavedText saved) {
  for (uint32_t character; (character = take_character(&saved, 0));) {
    if (character == '\n') return "\n";
    if (character == '\r') return take_character(&saved, '\n') ? "\r\n" : "\r";
  }
  return NULL;
}

void saved_text_encode(const SavedText *saved, Buffer *out, const char *text) {
  Encoding encoding = encoding_of(saved->bytes, saved->length);
  const char *line_end = strchr(text, '\n') ? next_line_end(*saved) : "\n";
  if (!line_end) line_end = next_line_end(saved_text(saved->bytes, saved->length));
  size_t length = strlen(text);
  for (uint32_t at = 0, width = 0; at < length; at += width) {
    uint32_t character = utf8_decode(text + at, length - at, &width);
    if (character != '\n' || !line_end)
      put_encoded(out, character, encoding);
    else
      for (const char *unit = line_end; *unit; unit++) put_encoded(out, (uint8_t)*unit, encoding);
  }
}
