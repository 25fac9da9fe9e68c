// A module: its name, and then sections in any order.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "syntax/sdf3/reader.h"

static bool sees_sort(const Reader *reader) {
  return isupper((uint8_t)reader_peek(reader));
}

static void sorts(Reader *reader) {
  while (sees_sort(reader)) {
    const char *name = reader_name(reader, "a sort", NULL);
    symbol_sort(reader->grammar, name, reader->is_lexical)->is_declared = true;
  }
}

// A lexical start symbol is used as any token is.
static void start_symbols(Reader *reader) {
  reader->is_lexical = false;
  while (sees_symbol(reader)) {
    Part start = read_symbol(reader);
    vec_push(reader->arena, &reader->module->starts, start);
  }
}

static void productions(Reader *reader) {
  while (sees_symbol(reader) || reader_sees(reader, "->")) {
    Production *production = read_production(reader);
    vec_push(reader->arena, &reader->module->productions, production);
  }
}

static void add_classes(Reader *reader, Restriction *restriction) {
  if (!reader_sees(reader, "\"")) {
    CharClass class = read_class(reader);
    vec_push(reader->arena, restriction, class);
    return;
  }
  uint32_t width = 0;
  for (const char *word = read_quoted(reader); *word; word += width) {
    uint32_t character = utf8_decode(word, 4, &width);
    vec_push(reader->arena, restriction, class_of_range(reader->arena, character, character));
  }
}

// What comes after the symbols: `-/- [a].[b] | [c]`.
static void lookaheads(Reader *reader, Symbol *const *symbols, uint32_t count) {
  reader_expect(reader, "-/-", "A restriction is written `ID -/- [a-z]`.");
  do {
    Restriction restriction = {0};
    do add_classes(reader, &restriction);
    while (reader_accept(reader, "."));
    for (uint32_t i = 0; i < count && restriction.count; i++)
      vec_push(reader->arena, &reader->module->restrictions, (Restricted){symbols[i], restriction});
  } while (reader_accept(reader, "|"));
}

static void restrictions(Reader *reader) {
  Grammar *grammar = reader->grammar;
  while (sees_symbol(reader)) {
    Symbols symbols = {0};
    while (sees_symbol(reader)) {
      Symbol *symbol = read_symbol(reader).symbol;
      bool is_layout = symbol->kind == SYMBOL_OPTION && symbol->element == grammar->comment;
      vec_push(reader->arena, &symbols, is_layout ? grammar->layout : symbol);
    }
    lookaheads(reader, symbols.items, symbols.count);
  }
}

// `Sort.Constructor`, unless an `=` shows that the whole production is given.
static Mention mention(Reader *reader) {
  Reader before = *reader;
  Production *like = arena_new(reader->arena, Production);
  if (sees_sort(reader)) {
    like->symbol = symbol_sort(reader->grammar, reader_name(reader, "", NULL), reader->is_lexical);
    if (reader_accept(reader, "."))
      like->constructor =
          names_of(&reader->run->names, reader_name(reader, "a constructor", "As in `Exp.Add`."));
    like->span = reader_since(reader, before.at);
    if (reader->failed || (like->constructor && !reader_sees(reader, "="))) return (Mention){like};
  }
  *reader = before;
  if (!sees_symbol(reader)) reader_expected(reader, "a production", "Name one as in `Exp.Add`.");
  return (Mention){read_production(reader), true};
}

static Tier tier(Reader *reader) {
  Tier it = {.is_transitive = true};
  bool is_group = !sees_symbol(reader) && reader_accept(reader, "{");
  if (is_group && read_associativity(reader, &it.associativity)) reader_expect(reader, ":", NULL);
  do {
    Mention member = mention(reader);
    vec_push(reader->arena, &it.members, member);
  } while (is_group && !reader->failed && !reader_accept(reader, "}"));
  if (reader_accept(reader, "<")) {
    uint32_t digits = (uint32_t)strspn(reader->text + reader->at, "0123456789");
    if (digits < 1 || digits > 3) reader_expected(reader, "the number of a symbol, from 0", NULL);
    it.only_at = (uint32_t)strtoul(reader->text + reader->at, NULL, 10) + 1;
    reader_move(reader, reader->at + digits);
    reader_expect(reader, ">", "A priority can be about one symbol: `Exp.Call <0> > Exp.Add`.");
  }
  it.is_transitive = !reader_accept(reader, ".");
  it.is_above_next = reader_accept(reader, ">");
  return it;
}

static void priorities(Reader *reader) {
  if (reader->is_lexical)
    reader_refuse(reader, reader_since(reader, reader->at), "lexical priorities are",
                  "A token has no tree to choose. Use a restriction or a reject production.");
  for (bool wants_more = false; wants_more || sees_symbol(reader) || reader_sees(reader, "{");) {
    Tier next = tier(reader);
    // `A left B` says of two productions what `{left: A B}` does.
    if (!next.is_above_next && read_associativity(reader, &next.associativity)) {
      Mention other = mention(reader);
      vec_push(reader->arena, &next.members, other);
    }
    vec_push(reader->arena, &reader->module->tiers, next);
    wants_more = next.is_above_next && !reader->failed;
    if (!wants_more) reader_accept(reader, ",");
  }
}

static void template_options(Reader *reader) {
  const char *hint = "To reserve the keywords, write `ID = keyword {reject}`.";
  for (;;) {
    if (reader_accept_word(reader, "keyword")) {
      lookaheads(reader, (Symbol *[]){NULL}, 1);
    } else if (reader_accept_word(reader, "tokenize")) {
      reader_expect(reader, ":", "As in `tokenize: \"()\"`.");
      reader->module->tokenize = read_quoted(reader);
    } else if (sees_sort(reader)) {
      Part sort = read_symbol(reader);
      vec_push(reader->arena, &reader->module->not_keywords, sort);
      const char *const rest[] = {"=", "keyword", "{", "reject", "}"};
      for (size_t i = 0; i < COUNT_OF(rest); i++) reader_expect(reader, rest[i], hint);
    } else {
      return;
    }
  }
}

static void imports(Reader *reader);

static const struct {
  const char *first, *second;
  void (*read)(Reader *reader);
  bool is_lexical;
} sections[] = {
    {"imports", NULL, imports},
    {"sorts", NULL, sorts},
    {"context-free", "sorts", sorts},
    {"lexical", "sorts", sorts, true},
    {"start-symbols", NULL, start_symbols},
    {"context-free", "start-symbols", start_symbols},
    {"lexical", "start-symbols", start_symbols, true},
    {"templates", NULL, productions},
    {"context-free", "syntax", productions},
    {"lexical", "syntax", productions, true},
    {"context-free", "restrictions", restrictions},
    {"lexical", "restrictions", restrictions, true},
    {"context-free", "priorities", priorities},
    {"lexical", "priorities", priorities, true},
    {"template", "options", template_options, true},
    // Those that are not supported.
    {"context-free", "variables"},
    {"lexical", "variables"},
    {"variables"},
    {"syntax"},
    {"restrictions"},
    {"priorities"},
    {"signature"},
    {"exports"},
    {"hiddens"},
};

// Takes a section's heading, if one is here, and gives its place in the table plus one.
static size_t heading(Reader *reader) {
  for (size_t i = 0; i < COUNT_OF(sections); i++) {
    Reader after = *reader;
    if (!reader_accept_word(&after, sections[i].first) || after.failed) continue;
    bool is_on_line = !memchr(after.text + after.end, '\n', after.at - after.end);
    if (sections[i].second && !(is_on_line && reader_accept_word(&after, sections[i].second)))
      continue;
    *reader = after;
    return i + 1;
  }
  return 0;
}

static uint32_t module_name_length(const Reader *reader) {
  const char *name = reader->text + reader->at;
  uint32_t length = 0;
  while (isalnum((uint8_t)name[length]) || (name[length] && strchr("_-.", name[length])) ||
         (name[length] == '/' && isalnum((uint8_t)name[length + 1])))
    length++;
  return length;
}

static ModuleName module_name(Reader *reader) {
  uint32_t start = reader->at;
  uint32_t length = module_name_length(reader);
  if (!length) reader_expected(reader, "the name of a module", NULL);
  reader_move(reader, start + length);
  ModuleName name = {text_copy(reader->arena, reader->text + start, length),
                     reader_since(reader, start)};
  if (reader_sees(reader, "["))
    reader_refuse(reader, name.span, "parameterised modules and renamings are",
                  "Import the module as it is.");
  return name;
}

// A module may well be called `syntax`, so one word is a heading here only at the start of a line.
static void imports(Reader *reader) {
  while (module_name_length(reader)) {
    Reader after = *reader;
    size_t found = heading(&after);
    bool is_whole = reader_name_length(reader) == module_name_length(reader);
    if (found && is_whole &&
        (sections[found - 1].second || sections[found - 1].read ||
         reader->text[reader->at - 1] == '\n'))
      return;
    reader->failed |= after.failed;
    ModuleName name = module_name(reader);
    vec_push(reader->arena, &reader->module->imports, name);
  }
}

static void whole_module(Reader *reader) {
  reader_move(reader, 0);
  if (!reader_accept_word(reader, "module"))
    reader_expected(reader, "`module`", "A grammar starts with `module` and its name.");
  reader->module->name = module_name(reader);
  while (reader_peek(reader)) {
    uint32_t start = reader->at;
    size_t found = heading(reader);
    if (!found) {
      reader_expected(reader, "a production or a section",
                      reader_sees(reader, ">") || reader_sees(reader, "]")
                          ? "A bracket that is part of a template is written `\\>` or `\\]`."
                          : "Sections start with `context-free` or `lexical`, and then `syntax`, "
                            "`start-symbols`, `priorities` or `restrictions`.");
    } else if (!sections[found - 1].read) {
      Span span = reader_since(reader, start);
      reader_refuse(reader, span,
                    text_format(reader->arena, "a section `%s` is",
                                span_excerpt(&reader->run->sources, reader->arena, span, 40)),
                    "Kernel syntax and variables are left out. Use `context-free syntax` and "
                    "`lexical syntax`, with their restrictions and priorities.");
    } else {
      reader->is_lexical = sections[found - 1].is_lexical;
      sections[found - 1].read(reader);
    }
  }
}

// The option `tokenize` may come after the templates that it is about; then they are read again.
Sdf3Module *read_module(Grammar *grammar, FileId file) {
  Run *run = grammar->run;
  const Source *source = sources_get(&run->sources, file);
  Sdf3Module *module = arena_new(&run->fixed, Sdf3Module);
  Diagnostic dropped;
  const char *tokenize = "()";
  for (uint32_t round = 0; round < 2; round++) {
    *module = (Sdf3Module){.file = file, .tokenize = tokenize};
    Reader reader = {.grammar = grammar,
                     .run = run,
                     .arena = &run->fixed,
                     .module = module,
                     .text = source->text,
                     .length = source->length,
                     .dropped = &dropped};
    whole_module(&reader);
    if (reader.failed || text_equal(module->tokenize, tokenize)) break;
    tokenize = module->tokenize;
  }
  return module;
}
