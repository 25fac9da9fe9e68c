#include "coq/writer.h"

#include <ctype.h>
#include <string.h>

#include "base/unicode.h"

enum { COLUMNS = 96, LONGEST_WORD = 60 };

static bool is_identifier_byte(uint32_t byte) {
  return byte < 0x80 && (is_word_byte((char)byte) || byte == '\'');
}

// A text declares each word that follows the keyword or the bar with which a line starts.
void coq_reserve(CoqWriter *writer, const char *text, bool are_keywords) {
  bool is_declared = false;
  for (const char *at = text; *at;) {
    size_t length = 0;
    while (is_identifier_byte((uint8_t)at[length])) length++;
    if (length) {
      Name word = names_intern(&writer->words, at, length);
      is_declared |= are_keywords;
      if (is_declared || !map_get(&writer->uses, word))
        map_put(writer->arena, &writer->is_local, word, !is_declared);
      map_put(writer->arena, &writer->uses, word, 1);
      is_declared = at > text && at[-1] == '\n';
    }
    is_declared |= text_starts_with(at, "\n|");
    at = text_starts_with(at, "(*") ? strstr(at, "*)") : at + (length ? length : 1);
  }
}

Buffer *coq_hole(CoqWriter *writer) {
  writer->out = arena_new(writer->arena, Buffer);
  writer->out->arena = writer->arena;
  vec_push(writer->arena, &writer->holes, writer->out);
  return writer->out;
}

// Coq takes only some letters of Unicode, so any beyond ASCII is written as its number.
static Name spelling(CoqWriter *writer, const char *prefix, const char *word) {
  Buffer text = {.arena = writer->arena};
  buffer_put(&text, prefix);
  size_t length = strlen(word);
  for (uint32_t at = 0, width = 0; at < length && text.bytes.count < LONGEST_WORD; at += width) {
    uint32_t character = utf8_decode(word + at, length - at, &width);
    if (character >= 0x80) {
      buffer_format(&text, "u%04X", character);
      continue;
    }
    if (!text.bytes.count && !isalpha((int)character)) buffer_put(&text, "x");
    buffer_put_character(&text, is_identifier_byte(character) ? character : '_');
  }
  // Coq itself names some things after each type and relation, such as `eval_ind`.
  const char *suffix = strrchr(buffer_text(&text), '_');
  if (suffix && strstr("_ind _sind _rec _rect _beq ", coq_text(writer, "%s ", suffix)))
    buffer_put(&text, "'");
  Name name = names_of(&writer->words, text.bytes.count ? buffer_text(&text) : "x");
  arena_free(text.arena, text.bytes.items);
  return name;
}

static Name unused(CoqWriter *writer, Name wanted) {
  for (Name word = wanted;;) {
    if (!(*map_slot(writer->arena, &writer->uses, word))++) return word;
    uint32_t uses = word == wanted ? map_get(&writer->uses, wanted)
                                   : ++*map_slot(writer->arena, &writer->uses, wanted);
    word = names_of(&writer->words,
                    coq_text(writer, "%s_%u", names_text(&writer->words, wanted), uses));
  }
}

const char *coq_fresh(CoqWriter *writer, const char *prefix, const char *word) {
  return names_text(&writer->words, unused(writer, spelling(writer, prefix, word)));
}

static Name identifier(CoqWriter *writer, CoqKind kind, const char *word) {
  static const char *const prefixes[] = {"", "sort_", "ns_", "eval_", "", ""};
  Name name = spelling(writer, prefixes[kind], word);
  if (kind >= COQ_VARIABLE && map_get(&writer->is_local, name)) {
    map_put(writer->arena, &writer->is_local, name, 0);
    return name;
  }
  if (map_get(&writer->uses, name))
    name = names_of(&writer->words, coq_text(writer, "%s'", names_text(&writer->words, name)));
  name = unused(writer, name);
  if (kind == COQ_CONSTRUCTOR)
    coq_list_add(writer->constructors, "| ", names_text(&writer->words, name));
  return name;
}

const char *coq_name(CoqWriter *writer, CoqKind kind, const char *word) {
  if (kind == COQ_CONSTRUCTOR && (text_equal(word, "true") || text_equal(word, "false")))
    return coq_text(writer, "%s'", word);
  uint64_t key = map_pair(kind, names_of(&writer->words, word));
  Name name = map_get(&writer->given, key);
  if (!name) map_put(writer->arena, &writer->given, key, name = identifier(writer, kind, word));
  const char *text = names_text(&writer->words, name);
  if (kind < COQ_VARIABLE) return text;
  if (map_get(&writer->last_rule, name) != writer->rule) coq_list_add(&writer->variables, "", text);
  map_put(writer->arena, &writer->last_rule, name, writer->rule);
  uint32_t place = map_get(&writer->place_of, name);
  if (place < writer->bound.count && writer->bound.items[place] == name) return text;
  map_put(writer->arena, &writer->place_of, name, writer->bound.count);
  vec_push(writer->arena, &writer->bound, name);
  return text;
}

const char *coq_temporary(CoqWriter *writer) {
  return coq_name(writer, COQ_TEMPORARY, coq_text(writer, "z%u", ++writer->temporaries));
}

// A literal has no escapes but for the quote, so a control character is put in by its number.
void coq_string(Buffer *out, const char *text) {
  size_t plain = 0;
  for (size_t at = 0; text[at]; at++) {
    bool is_c1 = at && (uint8_t)text[at - 1] == 0xC2 && (uint8_t)text[at] < 0xA0;
    if (is_c1 || (uint8_t)text[at] < ' ' || text[at] == 0x7F) plain = at + 1;
  }
  for (size_t at = 0; at < plain; at++)
    buffer_format(out, "(String.String \"%03u\" ", (uint8_t)text[at]);
  buffer_put(out, "\"");
  for (const char *at = text + plain; *at; at++) {
    if (*at == '"') buffer_put(out, "\"");
    buffer_add(out, at, 1);
  }
  buffer_put(out, "\"");
  while (plain--) buffer_put(out, ")");
}

// Comments nest, and Coq reads strings within them. So brackets are parted from stars, and quotes
// are kept only if they pair up.
void coq_comment(Buffer *out, const char *text) {
  size_t length = strlen(text);
  bool has_odd_quote = false;
  for (const char *at = text; *at; at++) has_odd_quote ^= *at == '"';
  buffer_put(out, "(* ");
  for (uint32_t at = 0, width = 0; at < length; at += width) {
    uint32_t character = utf8_decode(text + at, length - at, &width);
    if (character == '\t') character = ' ';
    if (character == '"' && has_odd_quote) character = 0x201D;
    if (character == NOT_A_CHARACTER || (character != '\n' && unicode_is_control(character)))
      character = 0xFFFD;
    buffer_put_character(out, character);
    if (character == '\n') buffer_put(out, "   ");
    if (text_starts_with(text + at, "(*") || text_starts_with(text + at, "*)"))
      buffer_put(out, " ");
  }
  buffer_put(out, " *)\n");
}

void coq_cite(CoqWriter *writer, Span span) {
  const Source *source = sources_get(&writer->run->sources, span.file);
  const char *slash = strrchr(source->name, '/');
  Position start = source_position(source, span.from);
  Buffer text = {.arena = writer->arena};
  buffer_format(&text, "%s, line %u:\n  ", slash ? slash + 1 : source->name, start.line);
  for (uint32_t at = span.from; at < span.to; at++) {
    buffer_add(&text, source->text + at, 1);
    if (source->text[at] != '\n') continue;
    buffer_put(&text, "  ");
    for (uint32_t column = 1; column < start.column && source->text[at + 1] == ' '; column++) at++;
  }
  buffer_put(writer->out, "\n");
  coq_comment(writer->out, buffer_text(&text));
  arena_free(text.arena, text.bytes.items);
}

void coq_list_add(Buffer *list, const char *before, const char *word) {
  uint32_t column = 0;
  while (column < list->bytes.count && list->bytes.items[list->bytes.count - 1 - column] != '\n')
    column++;
  const char *gap = column + strlen(word) < COLUMNS - strlen(before) ? " " : "\n";
  buffer_format(list, "%s%s%s", column ? gap : "", before, word);
}

Buffer *coq_begin_rule(CoqWriter *writer) {
  writer->rule++;
  writer->temporaries = writer->bound.count = 0;
  writer->body.arena = writer->variables.arena = writer->arena;
  writer->body.bytes.count = writer->variables.bytes.count = 0;
  return &writer->body;
}

void coq_end_rule(CoqWriter *writer, const char *name, const char *others) {
  Buffer *out = writer->out;
  buffer_format(out, "| %s :", name);
  if (*others || writer->variables.bytes.count) {
    buffer_format(out, " forall%s", others);
    if (writer->variables.bytes.count)
      buffer_format(out, " (%s : term)", buffer_text(&writer->variables));
    buffer_put(out, ",");
  }
  buffer_format(out, "\n    %s\n", buffer_text(&writer->body));
}
