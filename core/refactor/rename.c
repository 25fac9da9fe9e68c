#include "refactor/rename.h"

#include <string.h>

#include "refactor/identifiers.h"
#include "view/words.h"

typedef VEC(const char *) Words;

// Only the parser knows which of its keywords are reserved, and where.
void rename_refuse_word(const Syntax *syntax, const Refactoring *renaming, Refusal *refusal) {
  const char *word = renaming->wanted;
  FOR_EACH (Edit, edit, &renaming->edits) {
    if (word_is_keyword(syntax, edit->text)) word = edit->text;
  }
  refuse_word(syntax, word, renaming->chosen, refusal);
}

// A name such as `at(_)put(_)` may be given as that is, or as `at()put()` or `at put`. Gives no
// words if it is none of these, or if its parameters are not those of the `old` name.
static Words read_words(Arena *arena, const Syntax *syntax, const char *text, const char *old) {
  Words words = {0};
  for (size_t length; (length = word_length(syntax, text));) {
    vec_push(arena, &words, text_copy(arena, text, length));
    text += length;
    old += strcspn(old, "(");
    size_t parameters = *old ? strcspn(old, ")") + 1 : 0;
    if (parameters && strncmp(text, old, parameters) == 0)
      text += parameters;
    else if (parameters && text_starts_with(text, "()"))
      text += 2;
    old += parameters;
    if (*old && *text == ' ') text++;
  }
  return *text ? (Words){0} : words;
}

// Between two names that touch, the place belongs to the one that starts there.
static const Mention *mention_at(const Survey *survey, Span place, Span *word) {
  Span first = {0};
  *word = (Span){0};
  FOR_EACH (Remark, remark, &survey->remarks) {
    if (remark->kind != REMARK_WORD || !span_touches(remark->other, place.file, place.from))
      continue;
    first = remark->span;
    *word = remark->other;
  }
  const Mention *best = NULL;
  FOR_EACH (Mention, it, &survey->mentions) {
    bool is_there =
        first.file ? span_equal(it->span, first) : span_touches(it->span, place.file, place.from);
    if (is_there && (!best || it->span.from > best->span.from)) best = it;
  }
  if (best && !first.file) *word = best->span;
  return best;
}

// Where the words of each name in a family are, in rows of `*width`.
static Spans words_of_family(Survey *survey, uint32_t family, uint32_t *width) {
  Arena *arena = survey->view->arena;
  Spans firsts = {0};
  Map rows = {0};
  FOR_EACH (Mention, it, &survey->mentions) vec_push(arena, &firsts, it->span);
  FOR_EACH (Remark, remark, &survey->remarks) {
    if (remark->kind != REMARK_JOINS) continue;
    vec_push(arena, &firsts, remark->span);
    vec_push(arena, &firsts, remark->other);
  }
  VEC(Spans) names = {0};
  vec_reserve(arena, &names, 1);
  FOR_EACH (Span, span, &firsts) {
    if (survey_family(survey, *span) != family || map_get(&rows, span_key(*span))) continue;
    Spans name = {0};
    vec_push(arena, &name, *span);
    vec_push(arena, &names, name);
    map_put(arena, &rows, span_key(*span), names.count);
  }
  FOR_EACH (Remark, remark, &survey->remarks) {
    uint32_t row = remark->kind == REMARK_WORD ? map_get(&rows, span_key(remark->span)) : 0;
    if (row) vec_push(arena, &names.items[row - 1], remark->other);
  }
  Spans all = {0};
  FOR_EACH (Spans, name, &names) {
    if (name->count > *width) *width = name->count;
    FOR_EACH (Span, span, name) vec_push(arena, &all, *span);
  }
  return all;
}

static const char *doubt_about(const Survey *survey, const Mention *use) {
  const View *view = survey->view;
  const char *doubt = use->doubt;
  if (!doubt && view->narrator->why_unbound) doubt = view->narrator->why_unbound(view, use->site);
  return doubt ? doubt : "the rules cannot tell what it means";
}

// What stands in the way of changing a family's name. Its span is nowhere if nothing does.
typedef struct {
  Span span;
  const char *reason;
  bool is_use;
} Obstacle;

static Obstacle obstacle_to(Survey *survey, uint32_t family) {
  Arena *arena = survey->view->arena;
  Map is_local = {0};
  FOR_EACH (Remark, remark, &survey->remarks) {
    if (survey_family(survey, remark->span) != family) continue;
    if (remark->kind == REMARK_KEEPS) return (Obstacle){remark->span, remark->reason, false};
    if (remark->kind == REMARK_LOCAL) map_put(arena, &is_local, span_key(remark->span), true);
  }
  Map is_called = {0};
  bool has_member = false;
  FOR_EACH (Mention, it, &survey->mentions) {
    if (it->kind != MENTION_DECLARES || survey_family(survey, it->span) != family) continue;
    map_put(arena, &is_called, it->name, true);
    has_member |= !map_get(&is_local, span_key(it->span));
  }
  FOR_EACH (Mention, it, &survey->mentions) {
    if (!map_get(&is_called, it->name)) continue;
    if (it->kind == MENTION_UNBOUND && survey->view->error && !survey->runs)
      return (Obstacle){it->span, "it is left unresolved, as the program has an error", true};
    if (it->kind == MENTION_UNSURE && (has_member || !it->is_member))
      return (Obstacle){it->span, doubt_about(survey, it), true};
  }
  return (Obstacle){0};
}

static const Mention *declaration_in(Survey *survey, uint32_t family) {
  FOR_EACH (Mention, it, &survey->mentions) {
    if (it->kind == MENTION_DECLARES && survey_family(survey, it->span) == family) return it;
  }
  return NULL;
}

static bool may_be_renamed(Survey *survey, const Syntax *syntax, const Mention *chosen,
                           Diagnostic *error) {
  const char *name = names_text(survey->view->graph->names, chosen->name);
  const char *written = survey_text(survey, chosen->span);
  uint32_t family = survey_family(survey, chosen->span);
  const Mention *declaration = declaration_in(survey, family);
  Obstacle obstacle = obstacle_to(survey, family);
  if (word_length(syntax, written) < strlen(written) ||
      (!declaration && chosen->kind == MENTION_MEANS)) {
    diagnose(error, ERROR_REFUSED, chosen->span, "`%s` is not a name that can be changed", written);
  } else if (!declaration && chosen->kind == MENTION_UNSURE) {
    diagnose(error, ERROR_REFUSED, chosen->span, "it is not known which `%s` this is: %s", name,
             doubt_about(survey, chosen));
  } else if (!declaration) {
    diagnose(error, ERROR_REFUSED, chosen->span, "`%s` is not declared in the program", name);
  } else if (obstacle.is_use) {
    diagnose(error, ERROR_REFUSED, obstacle.span,
             "this `%s` may or may not be the one to rename: %s", name, obstacle.reason);
    diagnostic_relate(error, declaration->span, "this is the one to rename");
  } else if (obstacle.span.file) {
    diagnose(error, ERROR_REFUSED, obstacle.span, "`%s` must keep its name: %s", name,
             obstacle.reason);
  } else {
    return true;
  }
  return false;
}

// A file follows a name only if it has that name now.
static bool plan_move(Survey *survey, Refactoring *renaming, const char *word, Refusal *refusal) {
  const Sources *sources = survey->view->graph->sources;
  uint32_t family = survey_family(survey, renaming->chosen);
  const char *old = survey_text(survey, renaming->chosen);
  FOR_EACH (Remark, remark, &survey->remarks) {
    if (remark->kind != REMARK_FILE || survey_family(survey, remark->span) != family) continue;
    const char *path = sources_get(sources, remark->span.file)->name;
    const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    if (!text_starts_with(base, old) || base[strlen(old)] != '.') continue;
    renaming->moved_file = remark->span.file;
    renaming->moved_to =
        say(survey->view, "%.*s%s%s", (int)(base - path), path, word, base + strlen(old));
    if (!sources_find(sources, renaming->moved_to)) continue;
    diagnose(&refusal->error, ERROR_REFUSED, remark->span, "there is a file `%s` already, and %s",
             renaming->moved_to, remark->reason);
    return false;
  }
  return true;
}

bool rename_plan(Survey *survey, const Syntax *syntax, Refactoring *renaming, Refusal *refusal) {
  Arena *arena = survey->view->arena;
  Span word;
  const Mention *chosen = mention_at(survey, renaming->place, &word);
  if (!chosen) {
    diagnose(&refusal->error, ERROR_REFUSED, renaming->place, "there is no name here to rename");
    return false;
  }
  renaming->chosen = chosen->span;
  if (!may_be_renamed(survey, syntax, chosen, &refusal->error)) return false;

  const char *old = names_text(survey->view->graph->names, chosen->name);
  uint32_t width = 1;
  Spans spans = words_of_family(survey, survey_family(survey, chosen->span), &width);
  Words words = read_words(arena, syntax, renaming->wanted, old);
  if (!words.count || (words.count > 1 && words.count != width)) {
    refuse_word(syntax, renaming->wanted, word, refusal);
    if (width > 1)
      diagnostic_hint(&refusal->error, "Give one word, or one for each of the %u parts of `%s`.",
                      width, old);
    return false;
  }
  // One word stands in for the part that was pointed at.
  uint32_t part = 0;
  for (uint32_t i = 0; i < spans.count; i++)
    if (span_equal(spans.items[i], word)) part = i % width;
  for (uint32_t i = 0; i < spans.count; i++) {
    if (words.count < width && i % width != part) continue;
    const char *text = words.items[i % words.count];
    if (!text_equal(text, survey_text(survey, spans.items[i])))
      vec_push(arena, &renaming->edits, (Edit){spans.items[i], text});
  }
  edits_settle(&renaming->edits);
  return !renaming->edits.count || plan_move(survey, renaming, words.items[0], refusal);
}

bool rename_keeps_family(const Comparison *it, const Refactoring *renaming) {
  Diagnostic *error = &it->refusal->error;
  uint32_t before = survey_family(it->old, renaming->chosen);
  uint32_t family = survey_family(it->changed, edits_forward(it->edits, renaming->chosen));
  FOR_EACH (Mention, now, &it->changed->mentions) {
    if (now->kind != MENTION_DECLARES || survey_family(it->changed, now->span) != family) continue;
    Span was = edits_backward(it->edits, now->span);
    if (survey_family(it->old, was) == before) continue;
    diagnose(error, ERROR_CAPTURE, renaming->chosen,
             "as `%s`, this would override the declaration on %s, or be overridden by it",
             renaming->wanted, view_place(it->old->view, was));
    diagnostic_hint(diagnostic_relate(error, was, "this one"), "Choose another name.");
    return false;
  }
  Obstacle obstacle = obstacle_to(it->changed, family);
  if (!obstacle.span.file) return true;
  diagnose(error, ERROR_REFUSED, edits_backward(it->edits, obstacle.span),
           obstacle.is_use ? "this `%s` might come to mean what is renamed: %s"
                           : "`%s` is not free to take, for under that name %s",
           renaming->wanted, obstacle.reason);
  diagnostic_hint(error, "Choose another name.");
  return false;
}
