// How the things in a graph are spoken of, and the plain description of each kind of step.
#include <string.h>

#include "base/unicode.h"
#include "view/explanation.h"

enum { VALUE_CHARACTERS = 26, QUOTED_CHARACTERS = 60 };

bool view_is_builtin(const View *view, Span span) {
  return !span.file || sources_get(view->graph->sources, span.file)->builtin;
}

const char *view_place(const View *view, Span span) {
  return span_place(view->graph->sources, view->arena, span);
}

const char *scope_label(const View *view, ScopeId scope) {
  const Site *site = scope_site(view->graph, scope);
  if (site->name) return site_name(view->graph, site);
  ScopeId prelude = view->graph->prelude;
  return scope > prelude ? say(view, "s%u", scope - prelude) : say(view, "b%u", scope);
}

// Without its folder and its extension, for which a caption has no room.
static const char *bare_file_name(const View *view, FileId file) {
  const char *path = sources_get(view->graph->sources, file)->name;
  const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
  return text_copy(view->arena, name, strcspn(name, "."));
}

const char *scope_caption(const View *view, ScopeId scope) {
  const Site *site = scope_site(view->graph, scope);
  if (view_is_builtin(view, site->span) || !*site->what) return site->what;
  bool is_file = site->flags & SITE_FILE;
  uint32_t line = span_line(view->graph->sources, site->span);
  if (site->span.file == 1)
    return is_file ? site->what : say(view, "%s, line %u", site->what, line);
  const char *file = bare_file_name(view, site->span.file);
  return is_file ? say(view, "%s, %s", site->what, file)
                 : say(view, "%s, %s:%u", site->what, file, line);
}

const char *scope_phrase(const View *view, ScopeId scope) {
  const char *caption = scope_caption(view, scope);
  if (scope_site(view->graph, scope)->flags & SITE_BUILTIN) return say(view, "the %s", caption);
  return *caption ? say(view, "%s (%s)", scope_label(view, scope), caption)
                  : scope_label(view, scope);
}

const char *label_name(const View *view, uint32_t label) {
  return label == LABEL_D ? "D" : view->graph->labels[label].name;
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
  if (view_is_builtin(view, site->span)) return say(view, "the built-in %s", what);
  return say(view, "the %s on %s", what, view_place(view, site->span));
}

static const char *quoted(const View *view, const char *text, size_t length, uint32_t characters) {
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

const char *datum_text(const View *view, Datum datum) {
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
    return quoted(view, text, strlen(text), VALUE_CHARACTERS);
  }
  case DATUM_SCOPE:
    return say(view, "%s%s%s",
               text_shorten(view->arena, names_text(names, datum.as.word), VALUE_CHARACTERS),
               datum.as.word ? " " : "", scope_label(view, datum.as.scope));
  }
  return NULL;
}

const char *value_text(const View *view, DeclarationId declaration, Step step) {
  if (declaration_site(view->graph, declaration)->flags & SITE_MINOR) declaration--;
  return datum_text(view, trace_value(view->trace, declaration, step));
}

static Description describe_output(const View *view, const Event *event) {
  const char *text = buffer_text(&view->trace->output) + event->a;
  size_t length = event->b - event->a;
  if (length && text[length - 1] == '\n') length--;
  return (Description){
      "Print", say(view, "The program prints `%s`.", quoted(view, text, length, QUOTED_CHARACTERS)),
      NULL};
}

static Description describe_lookup(const View *view, Step step) {
  const Explanation *explanation = explain(view, step);
  return (Description){say(view, "Look up `%s`", names_text(view->graph->names, explanation->name)),
                       explanation->headline, explanation->rule};
}

static Description describe_plainly(const View *view, Step step) {
  const Event *event = trace_event(view->trace, step);
  const char *scope = scope_phrase(view, event->scope);
  const char *value = NULL;
  switch ((StepKind)event->kind) {
  case STEP_START: return (Description){"Start", "Nothing has happened yet.", NULL};
  case STEP_OBJECT: return (Description){"New object", say(view, "%s is made.", scope), NULL};
  case STEP_SCOPE: return (Description){"New scope", say(view, "%s is made.", scope), NULL};
  case STEP_LINK:
    return (Description){"New edge",
                         say(view, "%s gets an edge %s.", scope, edge_label(view, event->a)), NULL};
  case STEP_DECLARE: return (Description){"Declare", say(view, "%s has more names.", scope), NULL};
  case STEP_LOOKUP: return describe_lookup(view, step);
  case STEP_CALL: return (Description){"Call", say(view, "The call runs in %s.", scope), NULL};
  case STEP_RETURN:
    value = datum_text(view, event_datum(event));
    return (Description){"Return",
                         value ? say(view, "%s returns `%s`.", scope, value)
                               : say(view, "%s returns.", scope),
                         NULL};
  case STEP_WRITE:
    value = value_text(view, event->a, step);
    return (Description){say(view, "Write `%s`", declaration_name(view, event->a)),
                         say(view, "`%s`, %s, is now `%s`.", declaration_name(view, event->a),
                             declaration_phrase(view, event->a), value ? value : "empty"),
                         NULL};
  case STEP_OUTPUT: return describe_output(view, event);
  case STEP_END: return (Description){"End", "The program has finished.", NULL};
  case STEP_ERROR:
    if (!view->error) return (Description){"Error", "The program stops.", NULL};
    return (Description){say(view, "Error: %s", error_code_name(view->error->code)),
                         view->error->message, NULL};
  default: return (Description){event->kind == STEP_CHECK ? "Check" : "Note", "", NULL};
  }
}

Description view_describe(const View *view, Step step) {
  Description own = view->narrator->describe(view, step);
  if (own.title && own.text) return own;
  Description plain = describe_plainly(view, step);
  return (Description){own.title ? own.title : plain.title, own.text ? own.text : plain.text,
                       own.rule ? own.rule : plain.rule, own.decider};
}
