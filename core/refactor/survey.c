#include "refactor/survey.h"

#include <string.h>

#include "view/bindings.h"
#include "view/words.h"

static const char *start_of(const Survey *survey, Span span) {
  return sources_get(survey->view->graph->sources, span.file)->text + span.from;
}

const char *survey_text(const Survey *survey, Span span) {
  return text_copy(survey->view->arena, start_of(survey, span), span.to - span.from);
}

// Union and find, which halves the way to the root each time that it is taken.
uint32_t survey_family(Survey *survey, Span span) {
  Arena *arena = survey->view->arena;
  if (!survey->families.count) vec_push(arena, &survey->families, 0);
  uint32_t *number = map_slot(arena, &survey->numbers, span_key(span));
  if (!*number) {
    *number = survey->families.count;
    vec_push(arena, &survey->families, *number);
  }
  uint32_t *next = survey->families.items;
  uint32_t at = *number;
  while (next[at] != at) at = next[at] = next[next[at]];
  return at;
}

// `this` means a class or an object, but is not its name.
static void join_if_alike(Survey *survey, Span a, Span b) {
  if (a.to - a.from != b.to - b.from ||
      memcmp(start_of(survey, a), start_of(survey, b), a.to - a.from) != 0)
    return;
  uint32_t one = survey_family(survey, a);
  uint32_t other = survey_family(survey, b);
  survey->families.items[one] = other;
}

void survey_mention(Survey *survey, Mention mention) {
  vec_push(survey->view->arena, &survey->mentions, mention);
  if (mention.kind == MENTION_MEANS) join_if_alike(survey, mention.span, mention.meaning);
}

void survey_remark(Survey *survey, Remark remark) {
  vec_push(survey->view->arena, &survey->remarks, remark);
  if (remark.kind == REMARK_JOINS) join_if_alike(survey, remark.span, remark.other);
}

void survey_bindings(Survey *survey) {
  static const MentionKind kinds[] = {[NAME_BOUND] = MENTION_MEANS,
                                      [NAME_OUTSIDE] = MENTION_OUTSIDE,
                                      [NAME_UNSURE] = MENTION_UNSURE,
                                      [NAME_VARIES] = MENTION_UNSURE,
                                      [NAME_UNBOUND] = MENTION_UNBOUND};
  const View *view = survey->view;
  const Graph *graph = view->graph;
  NameBindings bindings = name_bindings(view);
  Map is_use = {0};
  FOR_EACH (NameBinding, it, &bindings)
    map_put(view->arena, &is_use, span_key(graph_site(graph, it->use)->span), true);
  // A node may borrow its name from a use, as one for an import does. That declares nothing.
  for (SiteId id = 1; id < graph->sites.count; id++) {
    const Site *site = graph_site(graph, id);
    if (site->role == SITE_DECLARATION && !view_is_builtin(view, site->span) &&
        site->span.to > site->span.from &&
        !(site->flags & SITE_NODE && map_get(&is_use, span_key(site->span))))
      survey_mention(survey, (Mention){MENTION_DECLARES, site->span, site->name, .site = id});
  }
  FOR_EACH (NameBinding, it, &bindings) {
    const Site *use = graph_site(graph, it->use);
    survey_mention(
        survey,
        (Mention){kinds[it->status], use->span, use->name, graph_site(graph, it->declaration)->span,
                  it->status == NAME_VARIES ? "it means different declarations as it runs" : NULL,
                  it->use, .is_member = it->status == NAME_UNSURE});
  }
}
