// Diagnostics and complaints, as a terminal shows them.
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "base/unicode.h"
#include "cli/cli.h"

// Of a long line, so many characters are shown before the place, and in all.
enum { CONTEXT_BEFORE = 60, LINE_CHARACTERS = 140, TAB_COLUMNS = 4 };

typedef struct {
  const char *error, *note, *bold, *plain;
} Palette;

static const Palette coloured = {"\033[1;31m", "\033[1;36m", "\033[1m", "\033[0m"};
static const Palette uncoloured = {"", "", "", ""};

// The C library knows the widths that terminals use, for every script, once it has a UTF-8 locale.
static uint32_t columns_of(uint32_t character) {
  int columns = wcwidth((wchar_t)character);
  return columns < 0 ? unicode_columns(character) : (uint32_t)columns;
}

// Unicode has a picture of each character below the space.
static uint32_t made_harmless(uint32_t character) {
  if (character < ' ') return character + 0x2400;
  return character == NOT_A_CHARACTER || unicode_is_control(character) ? 0xFFFD : character;
}

// Gives the columns that it took.
static uint32_t put_character(FILE *out, uint32_t character) {
  char bytes[4];
  if (character == '\t') return (uint32_t)fprintf(out, "%*s", TAB_COLUMNS, "");
  character = made_harmless(character);
  fwrite(bytes, 1, utf8_encode(bytes, character), out);
  return columns_of(character);
}

static uint32_t put_bytes_safely(FILE *out, const char *text, size_t length) {
  uint32_t columns = 0;
  uint32_t width = 0;
  for (size_t at = 0; at < length; at += width)
    columns += put_character(out, utf8_decode(text + at, length - at, &width));
  return columns;
}

void put_safely(FILE *out, const char *text) {
  put_bytes_safely(out, text, strlen(text));
}

void buffer_put_safely(Buffer *buffer, const char *text) {
  uint32_t width = 0;
  for (size_t left = strlen(text); left; left -= width, text += width) {
    uint32_t character = utf8_decode(text, left, &width);
    if (character == '\t')
      buffer_format(buffer, "%*s", TAB_COLUMNS, "");
    else
      buffer_put_character(buffer, made_harmless(character));
  }
}

int complain(const char *format, ...) {
  char message[1200];
  va_list arguments;
  va_start(arguments, format);
  text_fill(message, sizeof message, format, arguments);
  va_end(arguments);
  fputs("scopewalk: ", stderr);
  put_safely(stderr, message);
  fputc('\n', stderr);
  return STATUS_USAGE;
}

bool wants_colour(const Arguments *arguments, FILE *out) {
  if (!text_equal(arguments->colour, "auto")) return text_equal(arguments->colour, "always");
  const char *refusal = getenv("NO_COLOR");
  const char *terminal = getenv("TERM");
  return isatty(fileno(out)) && !(refusal && *refusal) &&
         !(terminal && text_equal(terminal, "dumb"));
}

static void print_source_line(const Source *source, Span span, const char *colour,
                              const char *plain) {
  const char *text = source->text;
  uint32_t start = span.from;
  for (uint32_t count = 0; start > 0 && text[start - 1] != '\n' && count < CONTEXT_BEFORE;)
    count += !utf8_continues(text[--start]);
  uint32_t rest = (uint32_t)strcspn(text + start, "\n");
  uint32_t end = start + (uint32_t)utf8_offset(text + start, rest, LINE_CHARACTERS);
  uint32_t marked = span.to < end ? span.to : end;

  int gutter = fprintf(stderr, "%5u ", source_position(source, span.from).line);
  fputs("| ", stderr);
  uint32_t before = start > 0 && text[start - 1] != '\n' ? put_character(stderr, 0x2026) : 0;
  before += put_bytes_safely(stderr, text + start, span.from - start);
  uint32_t under = put_bytes_safely(stderr, text + span.from, marked - span.from);
  put_bytes_safely(stderr, text + marked, end - marked);
  fprintf(stderr, "%s\n%*s| %*s%s^", end < start + rest ? "…" : "", gutter, "", (int)before, "",
          colour);
  for (uint32_t i = 1; i < under; i++) fputc('~', stderr);
  fprintf(stderr, "%s\n", plain);
}

static void print_placed(const Arguments *arguments, const Run *run, Span span, const char *label,
                         const char *message) {
  const Palette *palette = wants_colour(arguments, stderr) ? &coloured : &uncoloured;
  const char *colour = text_equal(label, "note") ? palette->note : palette->error;
  const Source *source = span.file ? sources_get(&run->sources, span.file) : NULL;
  Position position = source ? source_position(source, span.from) : (Position){1, 1, 0};
  fputs(palette->bold, stderr);
  put_safely(stderr, source ? source->name : arguments->path);
  fprintf(stderr, ":%u:%u:%s %s%s:%s ", position.line, position.column, palette->plain, colour,
          label, palette->plain);
  put_safely(stderr, message);
  fputc('\n', stderr);
  if (source && source->length) print_source_line(source, span, colour, palette->plain);
}

void print_diagnostic(const Arguments *arguments, const Run *run, const Diagnostic *diagnostic) {
  setlocale(LC_CTYPE, "C.UTF-8");
  char label[32];
  snprintf(label, sizeof label, "error[%s]", error_code_name(diagnostic->code));
  print_placed(arguments, run, diagnostic->span, label, diagnostic->message);
  for (uint32_t i = 0; i < diagnostic->related_count; i++)
    print_placed(arguments, run, diagnostic->related[i].span, "note",
                 diagnostic->related[i].message);
  if (*diagnostic->hint) {
    fputs("hint: ", stderr);
    put_safely(stderr, diagnostic->hint);
    fputc('\n', stderr);
  }
  const Decider *decider = &diagnostic->decider;
  if (decider->id)
    fprintf(stderr, "rule: %s=%s decided this; try --policy %s=%s\n", decider->id, decider->value,
            decider->id, decider->flip);
}

void print_diagnostics(const Arguments *arguments, const Run *run) {
  fflush(stdout);
  FOR_EACH (Diagnostic *, each, &run->diagnostics) print_diagnostic(arguments, run, *each);
}
