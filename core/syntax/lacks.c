// `//@ lacks WORD…: TEXT`. A grammar for part of a language can name what it leaves out, so that a
// programmer who writes it is not told that the program is wrong.
#include <string.h>

#include "base/unicode.h"
#include "syntax/grammar.h"

#define LACKS "//@ lacks "

static void read_line(Grammar *grammar, const char *text, Span line) {
  Arena *arena = &grammar->run->fixed;
  const char *words = text_copy(arena, text + line.from, line.to - line.from) + strlen(LACKS);
  const char *colon = strstr(words, ": ");
  if (!colon || words + strspn(words, " ") == colon) {
    run_error(grammar->run, ERROR_SYNTAX, line, "expected some words, `:` and a message");
    return;
  }
  for (size_t length = 0; (words += strspn(words, " ")) < colon; words += length) {
    length = strcspn(words, " ");
    if (words + length > colon) length--;
    vec_push(arena, &grammar->lacks, (Lack){text_copy(arena, words, length), colon + 2});
  }
}

void grammar_read_lacks(Grammar *grammar, FileId file) {
  const Source *source = sources_get(&grammar->run->sources, file);
  for (Span line = {file}; line.from < source->length; line.from = line.to + 1) {
    line.from += (uint32_t)strspn(source->text + line.from, " \t");
    line.to = line.from + (uint32_t)strcspn(source->text + line.from, "\n");
    if (text_starts_with(source->text + line.from, LACKS)) read_line(grammar, source->text, line);
  }
}

const Lack *grammar_lack_at(const Grammar *grammar, const Source *source, uint32_t at) {
  FOR_EACH (Lack, lack, &grammar->lacks) {
    if (!text_starts_with(source->text + at, lack->word)) continue;
    const char *end = source->text + at + strlen(lack->word);
    if (!is_word_byte(end[-1]) || !is_word_byte(*end)) return lack;
  }
  return NULL;
}
