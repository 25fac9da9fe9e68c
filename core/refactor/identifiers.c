#include "refactor/identifiers.h"

#include <string.h>

#include "base/unicode.h"

size_t word_length(const Syntax *syntax, const char *text) {
  size_t length = strlen(text);
  size_t at = 0;
  for (uint32_t width = 0; at < length; at += width) {
    uint32_t character = utf8_decode(text + at, length - at, &width);
    bool is_sign = character < 0x80 && syntax->name_characters &&
                   strchr(syntax->name_characters, (int)character);
    if (character == NOT_A_CHARACTER ||
        !(unicode_is_letter(character) || is_sign || (at && unicode_is_digit(character))))
      break;
  }
  return at;
}

static bool is_listed(const char *list, const char *word) {
  size_t length = strlen(word);
  for (const char *at = list; at && (at = strstr(at, word)); at++)
    if ((at == list || at[-1] == ' ') && (!at[length] || at[length] == ' ')) return true;
  return false;
}

bool word_is_keyword(const Syntax *syntax, const char *word) {
  return *word && (is_listed(syntax->keywords, word) || is_listed(syntax->atoms, word));
}

bool refuse_word(const Syntax *syntax, const char *word, Span place, Refusal *refusal) {
  diagnose(&refusal->error, ERROR_SYNTAX, place,
           word_is_keyword(syntax, word)
               ? "`%s` is a reserved word, and cannot be the new name"
               : "`%s` is not an identifier here, and cannot be the new name",
           word);
  return false;
}
