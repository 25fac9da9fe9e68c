// The first half turns characters into one token at a time; the second serves parsers.
#include "run/scanner.h"

#include <string.h>

#include "base/unicode.h"

enum { TAB_COLUMNS = 8, SHOWN_CHARACTERS = 40 };

static const char *rest(const Scanner *scanner) {
  return scanner->source->text + scanner->at;
}

// The next character, or 0 at the end.
static uint32_t peek(const Scanner *scanner, uint32_t *width) {
  uint32_t left = scanner->source->length - scanner->at;
  *width = 0;
  if (scanner->lexicon->one_line && *rest(scanner) == '\n') return 0;
  if (left && (uint8_t)*rest(scanner) < 0x80) {
    *width = 1;
    return (uint8_t)*rest(scanner);
  }
  return left ? utf8_decode(rest(scanner), left, width) : 0;
}

static Span here(const Scanner *scanner, uint32_t length) {
  return (Span){scanner->file, scanner->at, scanner->at + length};
}

static void give_up(Scanner *scanner) {
  scanner->failed = true;
  scanner->token.kind = TOKEN_END;
}

static bool starts_line_comment(const Syntax *syntax, const char *text) {
  const char *marks = syntax->line_comments;
  while (marks && *marks) {
    size_t length = 0;
    while (marks[length] && marks[length] != ' ' && marks[length] == text[length]) length++;
    if (!marks[length] || marks[length] == ' ') return true;
    while (*marks && *marks++ != ' ') continue;
  }
  return false;
}

static bool skip_block_comment(Scanner *scanner) {
  const char *open = scanner->syntax->block_comment.open;
  const char *close = scanner->syntax->block_comment.close;
  if (!open || !text_starts_with(rest(scanner), open)) return false;
  Span opening = here(scanner, (uint32_t)strlen(open));
  scanner->at += (uint32_t)strlen(open);
  while (*rest(scanner) && !text_starts_with(rest(scanner), close)) scanner->at++;
  if (*rest(scanner))
    scanner->at += (uint32_t)strlen(close);
  else
    diagnostic_hint(scanner_fail(scanner, opening, "this comment never ends"), "End it with `%s`.",
                    close);
  return true;
}

static void skip_blanks(Scanner *scanner, Token *token) {
  for (uint32_t width = 0;;) {
    uint32_t from = scanner->at;
    while (*rest(scanner) == ' ') scanner->at++;
    if (token->starts_line) token->indent += scanner->at - from;
    uint32_t character = peek(scanner, &width);
    if (character == '\n' || character == LINE_SEPARATOR) {
      token->starts_line = true;
      token->indent = 0;
      scanner->at += width;
    } else if (unicode_is_space(character)) {
      if (token->starts_line && character != 0xFEFF)
        token->indent += character == '\t' ? TAB_COLUMNS - token->indent % TAB_COLUMNS
                                           : unicode_columns(character);
      scanner->at += width;
    } else if (starts_line_comment(scanner->syntax, rest(scanner))) {
      scanner->at += (uint32_t)strcspn(rest(scanner), "\n");
    } else if (!skip_block_comment(scanner)) {
      return;
    }
  }
}

static bool starts_name(const Scanner *scanner, uint32_t character) {
  if (scanner->lexicon->ascii_names) return character < 0x80 && unicode_is_letter(character);
  return unicode_is_letter(character) || character == '_';
}

static bool continues_name(const Scanner *scanner, uint32_t character) {
  const char *others = scanner->syntax->name_characters;
  return starts_name(scanner, character) || unicode_is_digit(character) ||
         (character && character < 0x80 && others && strchr(others, (int)character));
}

static void scan_word(Scanner *scanner, Token *token) {
  const char *start = rest(scanner);
  Names *names = &scanner->run->names;
  // Most names are of small letters, which need no decoding.
  const char *end = start;
  while (*end >= 'a' && *end <= 'z') end++;
  scanner->at += (uint32_t)(end - start);
  for (uint32_t width = 0; continues_name(scanner, peek(scanner, &width));) scanner->at += width;
  token->kind = TOKEN_NAME;
  token->name = names_intern(names, start, (size_t)(rest(scanner) - start));
  SpellingRange range = scanner->starting_with[*start & 127];
  for (uint32_t i = range.from; i < range.to; i++) {
    const Spelling *spelling = &scanner->lexicon->spellings[i];
    if (*spelling->text == *start && text_equal(spelling->text, names_text(names, token->name)))
      token->kind = spelling->kind;
  }
}

static void scan_number(Scanner *scanner, Token *token) {
  Span span = here(scanner, 0);
  bool too_large = false;
  for (; unicode_is_digit((uint8_t)*rest(scanner)); scanner->at++) {
    int digit = *rest(scanner) - '0';
    too_large |= token->number > (INT64_MAX - digit) / 10;
    if (!too_large) token->number = token->number * 10 + digit;
  }
  token->kind = TOKEN_NUMBER;
  span.to = scanner->at;
  if (too_large)
    diagnostic_hint(scanner_fail(scanner, span, "this number is too large"),
                    "The largest integer is %lld.", (long long)INT64_MAX);
  else if (*rest(scanner) == '.' && unicode_is_digit((uint8_t)rest(scanner)[1]))
    diagnostic_hint(scanner_fail(scanner, here(scanner, 1), "a number cannot have a fraction"),
                    "%s has only integers.", scanner->lexicon->language);
}

// A string lies on one line. In it `\"` is a quote, and any other backslash is just that.
static void scan_string(Scanner *scanner, Token *token) {
  Span opening = here(scanner, 1);
  Buffer text = {.arena = &scanner->run->arena};
  for (scanner->at++; !strchr("\"\n", *rest(scanner)); scanner->at++) {
    scanner->at += text_starts_with(rest(scanner), "\\\"");
    buffer_add(&text, rest(scanner), 1);
  }
  token->kind = TOKEN_STRING;
  token->name = names_intern(&scanner->run->names, buffer_text(&text), text.bytes.count);
  arena_free(text.arena, text.bytes.items);
  if (*rest(scanner) == '"')
    scanner->at++;
  else
    diagnostic_hint(scanner_fail(scanner, opening, "this string does not end on its line"),
                    "End it with `\"`. Within a string, a quote is written `\\\"`.");
}

// Takes the longest sign that fits.
static void scan_sign(Scanner *scanner, Token *token) {
  uint32_t longest = 0;
  SpellingRange range = scanner->starting_with[*rest(scanner) & 127];
  for (uint32_t i = range.from; i < range.to; i++) {
    const Spelling *spelling = &scanner->lexicon->spellings[i];
    if (*spelling->text != *rest(scanner) || strlen(spelling->text) <= longest) continue;
    if (!text_starts_with(rest(scanner), spelling->text)) continue;
    longest = (uint32_t)strlen(spelling->text);
    token->kind = spelling->kind;
  }
  scanner->at += longest;
  if (longest) return;
  uint32_t width = 0;
  uint32_t character = peek(scanner, &width);
  Span span = here(scanner, width);
  Diagnostic *error = diagnose_stray(scanner_fail(scanner, span, "stray"), span, character);
  bool is_quote =
      character == '"' || character == '\'' || (character >= 0x2018 && character <= 0x201F);
  if (is_quote && !scanner->syntax->strings[0].open)
    diagnostic_hint(error, "%s has no strings, so it has no use for quotes of any kind.",
                    scanner->lexicon->language);
}

void scanner_next(Scanner *scanner) {
  if (scanner->failed) return;
  scanner->previous = scanner->token;
  Token *token = &scanner->token;
  *token = (Token){.indent = token->indent, .starts_line = scanner->at == 0};
  skip_blanks(scanner, token);
  uint32_t from = scanner->at;
  uint32_t width = 0;
  uint32_t character = peek(scanner, &width);
  if (starts_name(scanner, character))
    scan_word(scanner, token);
  else if (unicode_is_digit(character))
    scan_number(scanner, token);
  else if (character == '"' && scanner->syntax->strings[0].open)
    scan_string(scanner, token);
  else if (character)
    scan_sign(scanner, token);
  token->span = (Span){scanner->file, from, scanner->at};
  // What is missing at the end is missing after the last token, not after the last comment.
  if (!character) token->span.from = token->span.to = scanner->previous.span.to;
  if (scanner->failed) token->kind = TOKEN_END;
}

void scanner_init(Scanner *scanner, Run *run, Span start, const Lexicon *lexicon) {
  *scanner = (Scanner){.run = run,
                       .lexicon = lexicon,
                       .syntax = lexicon->syntax ? lexicon->syntax : run->syntax,
                       .file = start.file,
                       .at = start.from,
                       .source = sources_get(&run->sources, start.file)};
  for (uint32_t i = lexicon->count; i-- > 0;) {
    int first = *lexicon->spellings[i].text & 127;
    scanner->starting_with[first].from = (uint8_t)i;
    if (!scanner->starting_with[first].to) scanner->starting_with[first].to = (uint8_t)(i + 1);
  }
  scanner_next(scanner);
}

int scanner_peek(const Scanner *scanner) {
  Scanner ahead = *scanner;
  ahead.peeking = true;
  scanner_next(&ahead);
  return ahead.token.kind;
}

bool scanner_accept(Scanner *scanner, int kind) {
  if (!scanner_sees(scanner, kind)) return false;
  scanner_next(scanner);
  return true;
}

Span scanner_since(const Scanner *scanner, Span first) {
  return scanner->previous.span.to > first.from ? span_join(first, scanner->previous.span) : first;
}

Diagnostic *scanner_fail(Scanner *scanner, Span span, const char *format, ...) {
  Run *run = scanner->run;
  if (!scanner->dropped) scanner->dropped = arena_new(&run->arena, Diagnostic);
  va_list arguments;
  va_start(arguments, format);
  diagnose_with(scanner->dropped, ERROR_SYNTAX, span, format, arguments);
  va_end(arguments);
  bool dropped = scanner->failed || scanner->peeking;
  give_up(scanner);
  return dropped ? scanner->dropped : run_report(run, scanner->dropped);
}

Diagnostic *scanner_expected(Scanner *scanner, const char *what, const char *hint) {
  Run *run = scanner->run;
  Span span = scanner->token.span;
  Diagnostic *error =
      scanner_sees(scanner, TOKEN_END)
          ? scanner_fail(scanner, span, "expected %s, but the %s ends here", what,
                         scanner->lexicon->one_line ? "line" : "program")
          : scanner_fail(scanner, span, "expected %s, but found `%s`", what,
                         span_excerpt(&run->sources, &run->arena, span, SHOWN_CHARACTERS));
  return diagnostic_hint(error, "%s", hint);
}

static const char *spelled(const Scanner *scanner, int kind) {
  const Spelling *spelling = scanner->lexicon->spellings;
  while (spelling->kind != kind) spelling++;
  return text_format(&scanner->run->arena, "`%s`", spelling->text);
}

void scanner_expect(Scanner *scanner, int kind, const char *hint) {
  if (!scanner_accept(scanner, kind)) scanner_expected(scanner, spelled(scanner, kind), hint);
}

void scanner_close(Scanner *scanner, int kind, Span opening) {
  if (scanner_accept(scanner, kind)) return;
  Diagnostic *error =
      scanner_expected(scanner, spelled(scanner, kind), "Every bracket needs its partner.");
  diagnostic_relate(error, opening, "this is still open");
}

Name scanner_expect_name(Scanner *scanner, const char *hint) {
  Name name = scanner->token.name;
  if (scanner_accept(scanner, TOKEN_NAME)) return name;
  scanner_expected(scanner, "a name",
                   name && !scanner_sees(scanner, TOKEN_STRING)
                       ? "That is a keyword, so it cannot be a name."
                       : hint);
  return 0;
}

void scanner_descend(Scanner *scanner) {
  if (++scanner->depth <= scanner->run->options.limits.nesting || scanner->failed) return;
  run_limit(scanner->run, LIMIT_NESTING, scanner->token.span);
  give_up(scanner);
}

void scanner_enter_phrase(Scanner *scanner) {
  if (scanner->depth == scanner->run->options.limits.nesting)
    scanner->depth++;
  else
    scanner_descend(scanner);
}

void scanner_ascend(Scanner *scanner) {
  scanner->depth--;
}

const char *scanner_excerpt(const Run *run, Arena *arena, Span span, uint32_t characters) {
  const char *text = sources_get(&run->sources, span.file)->text;
  uint32_t end = span.from; // Of the last character that is not blank.
  for (uint32_t at = span.from, seen = 0; at < span.to && seen <= characters; at++) {
    if (starts_line_comment(run->syntax, text + at)) {
      span.to = end;
      return text_format(arena, "%s …", span_excerpt(&run->sources, arena, span, characters));
    }
    if ((uint8_t)text[at] <= ' ') continue;
    seen += !utf8_continues(text[at]);
    end = at + 1;
  }
  return span_excerpt(&run->sources, arena, span, characters);
}

const char *scanner_keyword_like(const Scanner *scanner, Name name) {
  const char *word = names_text(&scanner->run->names, name);
  for (uint32_t i = 0; i < scanner->lexicon->count; i++) {
    const char *keyword = scanner->lexicon->spellings[i].text;
    if (unicode_is_letter((uint8_t)*keyword) && text_near_miss(keyword, word)) return keyword;
  }
  return NULL;
}
