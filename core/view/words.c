#include "view/words.h"

#include <string.h>

#include "base/unicode.h"

enum { VALUE_CHARACTERS = 26, DATUM_CHARACTERS = 60, NAME_CHARACTERS = 24 };

const char *capitalised(const View *view, const char *sentence) {
  return sentence && text_starts_with(sentence, "the ") ? say(view, "T%s", sentence + 1) : sentence;
}

bool view_is_builtin(const View *view, Span span) {
  return !span.file || sources_get(view->graph->sources, span.file)->builtin;
}

static const char *base_name(const View *view, FileId file) {
  const char *path = sources_get(view->graph->sources, file)->name;
  return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

const char *view_place(const View *view, Span span) {
  const Sources *sources = view->graph->sources;
  if (!view->has_units || !span.file) return span_place(sources, view->arena, span);
  return say(view, "line %u of %s", span_line(sources, span), base_name(view, span.file));
}

ScopeId drawn_scope(const View *view, ScopeId scope) {
  bool has_rows = view->drawing == DRAWING_OBJECTS && view->narrator->holder;
  ScopeId holder = has_rows ? view->narrator->holder(view, scope) : 0;
  return holder ? holder : scope;
}

const char *scope_number_in(const Graph *graph, Arena *arena, ScopeId scope) {
  const Site *site = scope_site(graph, scope);
  if (site->name) return site_name(graph, site);
  return scope > graph->prelude ? text_format(arena, "s%u", scope - graph->prelude)
                                : text_format(arena, "b%u", scope);
}

const char *scope_number(const View *view, ScopeId scope) {
  return scope_number_in(view->graph, view->arena, scope);
}

// Without its folder and its extension, for which a caption has no room.
static const char *bare_file_name(const View *view, FileId file) {
  const char *name = base_name(view, file);
  return text_copy(view->arena, name, strcspn(name, "."));
}

const char *scope_caption(const View *view, ScopeId scope) {
  const Site *site = scope_site(view->graph, scope);
  if (view_is_builtin(view, site->span) || !*site->what) return site->what;
  bool is_file = site->flags & SITE_FILE;
  uint32_t line = span_line(view->graph->sources, site->span);
  // Among many files, a scope that has a name needs no place, and a minor one no file.
  if (view->has_units && site->title) return site->title;
  if ((site->span.file == 1 && !view->has_units) || site->flags & SITE_INLINE)
    return is_file ? site->what : say(view, "%s, line %u", site->what, line);
  const char *file = bare_file_name(view, site->span.file);
  return is_file ? say(view, "%s, %s", site->what, file)
                 : say(view, "%s, %s:%u", site->what, file, line);
}

EdgeId enclosing_edge_of(const Graph *graph, ScopeId scope) {
  EdgeId oldest = 0;
  FOR_EDGES (id, graph, scope) {
    if (graph_edge(graph, id)->kind == EDGE_DIRECT) oldest = id;
  }
  return oldest;
}

ScopeId enclosing_scope_of(const Graph *graph, ScopeId scope) {
  EdgeId edge = enclosing_edge_of(graph, scope);
  return edge ? graph_edge(graph, edge)->to : 0;
}

ScopeId band_scope(const View *view, ScopeId scope) {
  while (view->drawing == DRAWING_OBJECTS && scope_site(view->graph, scope)->flags & SITE_INLINE) {
    ScopeId outer = enclosing_scope_of(view->graph, scope);
    if (!outer || outer >= scope || drawn_scope(view, outer) != outer) break;
    scope = outer;
  }
  return scope;
}

static const char *short_name(const View *view, const char *name) {
  return text_shorten(view->arena, name, NAME_CHARACTERS);
}

static const char *numbered(const View *view, ScopeId object, const char *name) {
  const ObjectNames *objects = &view->trace->objects;
  uint32_t nth = object_name(objects, object).nth;
  return nth && object_has_namesakes(objects, view->graph, object) ? say(view, "%s #%u", name, nth)
                                                                   : name;
}

// What the program calls an object, or NULL. A file's object is known by the file.
static const char *given_name(const View *view, ScopeId scope) {
  DeclarationId holder = object_name(&view->trace->objects, scope).holder;
  if (!holder || scope_site(view->graph, scope)->flags & (SITE_FILE | SITE_BUILTIN)) return NULL;
  return numbered(view, scope, short_name(view, declaration_name(view, holder)));
}

// "a junior", after the text that made it.
static const char *object_kind(const View *view, ScopeId object) {
  const char *title = scope_site(view->graph, object)->title;
  if (!title || !*title) return "an object";
  return say(view, "%s %s", strchr("aeiouAEIOU", *title) ? "an" : "a", short_name(view, title));
}

// What a circle says in place of its number, or NULL.
static const char *spoken_name(const View *view, ScopeId scope) {
  const Site *site = scope_site(view->graph, scope);
  if (is_node(view, scope)) return NULL;
  const char *given = given_name(view, scope);
  if (given || !(site->flags & SITE_OBJECT) || site->flags & (SITE_FILE | SITE_BUILTIN))
    return given;
  return site->title ? numbered(view, scope, short_name(view, site->title)) : NULL;
}

const char *circle_name(const View *view, ScopeId scope) {
  const char *spoken = spoken_name(view, scope);
  return spoken ? spoken : scope_number(view, scope);
}

const char *band_title(const View *view, ScopeId scope) {
  const Site *site = scope_site(view->graph, scope);
  if (site->title && !site->name) return site->title;
  if (is_node(view, scope) && site->span.file && site->flags & SITE_FILE)
    return base_name(view, site->span.file);
  if (is_node(view, scope) && site->span.file && site->flags & (SITE_OBJECT | SITE_BLOCK))
    return say(view, "%s, line %u", site->what, span_line(view->graph->sources, site->span));
  return site->flags & (SITE_OBJECT | SITE_BLOCK) ? scope_caption(view, scope) : site->what;
}

// An object or one of its parts, in a word or two.
static const char *object_title(const View *view, ScopeId object) {
  const char *given = given_name(view, object);
  if (given) return given;
  const ObjectNames *objects = &view->trace->objects;
  bool is_only_one = spoken_name(view, object) && object_name(objects, object).nth &&
                     !object_has_namesakes(objects, view->graph, object);
  return is_only_one ? object_kind(view, object) : numbered(view, object, band_title(view, object));
}

const char *card_title(const View *view, ScopeId scope) {
  const Site *site = scope_site(view->graph, scope);
  if (site->flags & SITE_THIN) {
    ScopeId object = enclosing_scope_of(view->graph, scope);
    return say(view, "code of %s", object_title(view, object));
  }
  if (!(site->flags & SITE_OBJECT) || is_node(view, scope)) return band_title(view, scope);
  if (!given_name(view, scope) || !site->title) return object_title(view, scope);
  return say(view, "%s: %s", given_name(view, scope), object_kind(view, scope));
}

static const char *whole_object_words(const View *view, ScopeId object) {
  const Site *site = scope_site(view->graph, object);
  const char *given = given_name(view, object);
  if (given) return say(view, "`%s`", given);
  if (site->flags & (SITE_FILE | SITE_BUILTIN))
    return say(view, "the %s", band_title(view, object));
  if (site->title)
    return say(view, "the `%s` object", numbered(view, object, short_name(view, site->title)));
  return say(view, "the %s on %s", numbered(view, object, site->what),
             view_place(view, site->span));
}

static const char *object_words(const View *view, ScopeId scope) {
  const Site *site = scope_site(view->graph, scope);
  ScopeId whole = object_whole(view->graph, scope);
  const char *words = whole_object_words(view, whole);
  if (whole == scope) return words;
  if (site->title) return say(view, "the `%s` part of %s", short_name(view, site->title), words);
  return say(view, "the part from %s", view_place(view, site->span));
}

static const char *numbered_phrase(const View *view, ScopeId scope) {
  const char *caption = scope_caption(view, scope);
  if (scope_site(view->graph, scope)->flags & SITE_BUILTIN) return say(view, "the %s", caption);
  const char *name = scope_number(view, scope);
  return *caption ? say(view, "%s (%s)", name, caption) : name;
}

bool goes_by_name(const View *view, ScopeId scope) {
  return is_node(view, scope) &&
         declaration_site(view->graph, graph_scope(view->graph, scope)->declarations)->flags &
             SITE_BY_NAME;
}

// A caption that has a title ends with a name: "class `A`".
static const char *node_words(const View *view, ScopeId node) {
  const Site *site = scope_site(view->graph, band_scope(view, node));
  if (view->drawing == DRAWING_SCOPES) return numbered_phrase(view, node);
  if (site->flags & SITE_FILE && site->span.file)
    return say(view, "the %s `%s`", site->what, base_name(view, site->span.file));
  const char *space = site->title ? strrchr(site->title, ' ') : NULL;
  if (space && space[1])
    return say(view, "the %.*s `%s`", (int)(space - site->title), site->title, space + 1);
  if (site->title) return say(view, "`%s`", site->title);
  return site->span.file ? say(view, "the %s on %s", site->what, view_place(view, site->span))
                         : say(view, "the %s", site->what);
}

const char *scope_words(const View *view, ScopeId scope) {
  const Site *site = scope_site(view->graph, scope);
  if (goes_by_name(view, scope) &&
      !(site->flags & SITE_OBJECT && view->drawing == DRAWING_OBJECTS)) {
    site = declaration_site(view->graph, graph_scope(view->graph, scope)->declarations);
    const char *name = short_name(view, site_name(view->graph, site));
    return view_is_builtin(view, site->span)
               ? say(view, "the built-in `%s`", name)
               : say(view, "the `%s` on %s", name, view_place(view, site->span));
  }
  if (is_node(view, scope)) return node_words(view, scope);
  if (site->flags & SITE_OBJECT) return object_words(view, scope);
  if (site->flags & SITE_THIN)
    return say(view, "the code of %s", object_words(view, enclosing_scope_of(view->graph, scope)));
  if (site->flags & (SITE_AUXILIARY | SITE_BLOCK))
    return say(view, "the %s on %s", site->what, view_place(view, site->span));
  return site->title ? say(view, "the %s", site->title) : numbered_phrase(view, scope);
}

static bool is_in_words(const View *view, ScopeId scope) {
  return view->drawing == DRAWING_OBJECTS || spoken_name(view, scope) || goes_by_name(view, scope);
}

const char *scope_label(const View *view, ScopeId scope) {
  return is_in_words(view, scope) ? scope_words(view, scope) : scope_number(view, scope);
}

const char *scope_phrase(const View *view, ScopeId scope) {
  return is_in_words(view, scope) ? scope_words(view, scope) : numbered_phrase(view, scope);
}

const char *label_name(const View *view, uint32_t label) {
  return label == LABEL_D ? "D" : view->graph->labels[label].name;
}

const char *label_words(const View *view, uint32_t label) {
  const Label *it = &view->graph->labels[label];
  return it->meaning ? say(view, "%s (%s)", it->name, it->meaning) : it->name;
}

const char *edge_label(const View *view, EdgeId edge) {
  const Edge *it = graph_edge(view->graph, edge);
  const char *name = label_name(view, it->label);
  return it->index == NO_INDEX ? name : say(view, "%s(%u)", name, it->index);
}

const char *declaration_name(const View *view, DeclarationId declaration) {
  return site_name(view->graph, declaration_site(view->graph, declaration));
}

const char *declaration_phrase(const View *view, DeclarationId declaration) {
  const Site *site = declaration_site(view->graph, declaration);
  const char *what = *site->what ? site->what : "declaration";
  ScopeId scope = graph_declaration(view->graph, declaration)->scope;
  if (is_node(view, scope) && !(site->flags & SITE_BY_NAME))
    return say(view, "%s (%s)", scope_number(view, scope), view_place(view, site->span));
  if (view_is_builtin(view, site->span)) return say(view, "the built-in %s", what);
  return say(view, "the %s on %s", what, view_place(view, site->span));
}

const char *quoted_text(const View *view, const char *text, size_t length, uint32_t characters) {
  Buffer out = {.arena = view->arena};
  uint32_t width = 0;
  size_t kept = utf8_offset(text, length, characters);
  buffer_put(&out, "\"");
  for (size_t at = 0; at < kept; at += width) {
    uint32_t character = utf8_decode(text + at, kept - at, &width);
    if (character == '\n' || character == '\t')
      buffer_put(&out, character == '\n' ? "\\n" : "\\t");
    else
      buffer_put_character(&out, unicode_is_control(character) ? 0xFFFD : character);
  }
  buffer_put(&out, kept < length ? "…\"" : "\"");
  return buffer_text(&out);
}

static const char *datum_by_number(const View *view, Datum datum) {
  char number[NUMBER_TEXT_SIZE];
  const Names *names = view->graph->names;
  switch (datum.kind) {
  case DATUM_NONE: break;
  case DATUM_NUMBER: return text_copy(view->arena, number, text_number(number, datum.as.number));
  case DATUM_INTEGER: return say(view, "%lld", (long long)datum.as.integer);
  case DATUM_WORD:
  case DATUM_TYPE:
    return text_shorten(view->arena, names_text(names, datum.as.word), VALUE_CHARACTERS);
  case DATUM_STRING: {
    const char *text = view->trace->strings.bytes.items + datum.as.string;
    return quoted_text(view, text, strlen(text), VALUE_CHARACTERS);
  }
  case DATUM_SCOPE:
    return say(view, "%s%s%s",
               text_shorten(view->arena, names_text(names, datum.as.word), VALUE_CHARACTERS),
               datum.as.word ? " " : "", scope_number(view, datum.as.scope));
  }
  return NULL;
}

const char *datum_text(const View *view, Datum datum) {
  if (datum.kind != DATUM_SCOPE || !(scope_site(view->graph, datum.as.scope)->flags & SITE_OBJECT))
    return datum_by_number(view, datum);
  return is_in_words(view, datum.as.scope) ? object_title(view, datum.as.scope)
                                           : datum_by_number(view, datum);
}

// A setter has the value of its field, which is declared just before it.
static DeclarationId keeper_of(const View *view, DeclarationId declaration) {
  return declaration_site(view->graph, declaration)->flags & SITE_MINOR ? declaration - 1
                                                                        : declaration;
}

const char *value_text(const View *view, DeclarationId declaration, Step step) {
  if (view->narrator->datum)
    return view->narrator->datum(view, declaration, step, DATUM_CHARACTERS);
  DeclarationId keeper = keeper_of(view, declaration);
  Datum value = trace_value(view->trace, keeper, step);
  // `nest = nest` would say nothing.
  bool is_namesake = value.kind == DATUM_SCOPE && given_name(view, value.as.scope) &&
                     text_equal(given_name(view, value.as.scope), declaration_name(view, keeper));
  return is_namesake ? object_kind(view, value.as.scope) : datum_text(view, value);
}

const char *value_by_number(const View *view, DeclarationId declaration, Step step) {
  return datum_by_number(view, trace_value(view->trace, keeper_of(view, declaration), step));
}
