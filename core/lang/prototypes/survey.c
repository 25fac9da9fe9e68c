// The survey of a program for a refactoring.
//
// Any assignment to an attribute may declare it. The text shows whose attribute that is only for a
// variable that gets one object, from `object`, and never another value. Such variables are kin if
// one clones the other, and the attributes of one name among kin are a family.
#include "lang/prototypes/narrator.h"

typedef struct {
  const Graph *graph;
  Arena *arena;
  uint32_t *writes,
      *objects; // By a variable's declaration: how many assignments, how many `object`.
  SiteId *kin;  // One that is nearer to the root of its kin, or 0 at the root.
  bool has_unknown_prototype;
} Objects;

static const Node *node_at(const Graph *graph, SiteId id, NodeKind kind) {
  const Site *site = graph_site(graph, id);
  const Node *node = site->role == SITE_OTHER || site->role == SITE_REFERENCE ? site->data : NULL;
  return node && node->kind == kind ? node : NULL;
}

static SiteId variable_of(const Graph *graph, const Node *node) {
  return node && node->kind == NODE_VARIABLE ? graph_site(graph, node->site)->binds : 0;
}

// The variable that stands for the kin of an expression's object, or 0 if the text does not tell.
static SiteId kin_of(const Objects *it, const Node *node) {
  SiteId variable = variable_of(it->graph, node);
  if (!variable || it->writes[variable] || it->objects[variable] != 1) return 0;
  while (it->kin[variable]) variable = it->kin[variable];
  return variable;
}

static Objects find_objects(const View *view) {
  const Graph *graph = view->graph;
  uint32_t count = graph->sites.count;
  Objects it = {graph, view->arena, arena_array(view->arena, uint32_t, count),
                arena_array(view->arena, uint32_t, count), arena_array(view->arena, SiteId, count)};
  for (SiteId id = 1; id < count; id++) {
    const Node *node = node_at(graph, id, NODE_OBJECT);
    if (node) it.objects[variable_of(graph, node->target)]++;
    node = node_at(graph, id, NODE_ASSIGN_VARIABLE);
    if (node) it.writes[variable_of(graph, node->target)]++;
  }
  for (SiteId id = 1; id < count; id++) {
    const Node *node = node_at(graph, id, NODE_CLONES);
    SiteId heir = node ? kin_of(&it, node->operands) : 0;
    SiteId prototype = node ? kin_of(&it, node->operands->next) : 0;
    it.has_unknown_prototype |= node && !(heir && prototype);
    if (heir && prototype && heir != prototype) it.kin[heir] = prototype;
  }
  return it;
}

// Where no two objects are known to have an attribute each, all of that name are one family.
static void survey_attributes(Survey *survey) {
  Objects it = find_objects(survey->view);
  const Graph *graph = it.graph;
  Map first = {0};    // By name and kin, the first assignment; under kin 0, the first of all.
  Map owners = {0};   // By name, how many kins assign to it.
  Map is_stray = {0}; // By name, whether it is assigned to in an object that is not known.
  for (SiteId id = 1; id < graph->sites.count; id++) {
    const Node *node = node_at(graph, id, NODE_ASSIGN_ATTRIBUTE);
    if (!node) continue;
    const Site *made = graph_site(graph, node->made);
    SiteId kin = kin_of(&it, node->operands);
    survey_mention(survey, (Mention){MENTION_DECLARES, made->span, made->name});
    if (!kin) map_put(it.arena, &is_stray, made->name, true);
    if (!map_get(&first, map_pair(made->name, 0)))
      map_put(it.arena, &first, map_pair(made->name, 0), node->made);
    if (map_get(&first, map_pair(made->name, kin))) continue;
    map_put(it.arena, &first, map_pair(made->name, kin), node->made);
    ++*map_slot(it.arena, &owners, made->name);
  }
  for (SiteId id = 1; id < graph->sites.count; id++) {
    const Site *site = graph_site(graph, id);
    if (site->role != SITE_REFERENCE || !(site->flags & SITE_QUALIFIED)) continue;
    bool is_shared = map_get(&owners, site->name) > 1;
    SiteId kin = is_shared ? kin_of(&it, ((const Node *)site->data)->operands) : 0;
    SiteId made = map_get(&first, map_pair(site->name, kin));
    Mention use = {made ? MENTION_MEANS : MENTION_UNBOUND, site->span, site->name,
                   graph_site(graph, made)->span, .is_member = true};
    if (is_shared && (!kin || it.has_unknown_prototype || map_get(&is_stray, site->name)))
      use = (Mention){MENTION_UNSURE, site->span, site->name, .is_member = true,
                      .doubt = "the text does not show which object this request reaches"};
    survey_mention(survey, use);
  }
}

// The variables are as a survey of the bindings has them. One that is declared again in its
// function is still the same variable.
void prototypes_survey(Survey *survey) {
  const Graph *graph = survey->view->graph;
  Survey bindings = {.view = survey->view};
  Map first = {0};
  survey->runs = true;
  survey_bindings(&bindings);
  FOR_EACH (Mention, it, &bindings.mentions) {
    const Site *site = graph_site(graph, it->site);
    if (it->kind == MENTION_DECLARES ? !site->owner : site->flags & SITE_QUALIFIED) continue;
    survey_mention(survey, *it);
    if (it->kind != MENTION_DECLARES) continue;
    survey_remark(survey, (Remark){REMARK_LOCAL, it->span});
    SiteId *earlier = map_slot(survey->view->arena, &first, map_pair(site->owner, site->name));
    if (*earlier)
      survey_remark(survey, (Remark){REMARK_JOINS, it->span, graph_site(graph, *earlier)->span});
    *earlier = it->site;
  }
  survey_attributes(survey);
}
