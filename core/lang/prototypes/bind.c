// What the text alone tells about variables, for the editor and for `check`. The evaluator uses
// none of it: in this language `local` is a statement, so only a run knows what is declared when.
#include "lang/prototypes/syntax.h"

typedef struct {
  Run *run;
  Map visible; // By name, the first declaration in the innermost function that has one.
} Binder;

static void report_duplicate(Run *run, const Site *site, const Site *earlier) {
  Diagnostic *error = run_error(run, ERROR_DUPLICATE, site->span, "two parameters are called `%s`",
                                site_name(&run->graph, site));
  diagnostic_relate(error, earlier->span, "the first is here");
  diagnostic_hint(error, "Rename one of them.");
}

// Makes the function's declarations visible, and notes in `hidden` what each name meant before.
static void enter(Binder *binder, const Function *function, Map *hidden) {
  Run *run = binder->run;
  for (uint32_t i = 0; i < function->declarations.count; i++) {
    SiteId id = function->declarations.items[i];
    const Site *site = graph_site(&run->graph, id);
    SiteId outer = map_get(&binder->visible, site->name);
    if (graph_site(&run->graph, outer)->owner != function->scope) {
      map_put(&run->heap, hidden, site->name, outer);
      map_put(&run->heap, &binder->visible, site->name, id);
    } else if (i < function->arity) {
      report_duplicate(run, site, graph_site(&run->graph, outer));
    }
  }
}

static SiteId binding_of(const Binder *binder, const Function *function, const Map *hidden,
                         const Site *reference) {
  const Run *run = binder->run;
  const Node *node = reference->data;
  if (node->kind == NODE_THIS) return function->receiver;
  SiteId id = map_get(&binder->visible, reference->name);
  const Site *declaration = graph_site(&run->graph, id);
  if (declaration->owner != function->scope) return scoping_is_dynamic(run) ? 0 : id;
  // Above its `local`, a name still means what it does outside. `returns` is looked up last.
  bool early = reference->span.from < declaration->span.from && node != function->result;
  SiteId outer = scoping_is_dynamic(run) ? 0 : map_get(hidden, reference->name);
  return early && outer ? outer : id;
}

static void bind_function(Binder *binder, const Function *function) {
  Run *run = binder->run;
  Map hidden = {0};
  enter(binder, function, &hidden);
  FOR_EACH (SiteId, id, &function->references) {
    Site *reference = graph_site(&run->graph, *id);
    reference->binds = binding_of(binder, function, &hidden, reference);
    if (map_get(&binder->visible, reference->name)) reference->kind = DECLARED_AROUND;
  }
  FOR_EACH (Function *, inner, &function->inner) bind_function(binder, *inner);
  FOR_EACH (SiteId, id, &function->declarations) {
    Name name = graph_site(&run->graph, *id)->name;
    map_put(&run->heap, &binder->visible, name, map_get(&hidden, name));
  }
  arena_free(&run->heap, hidden.entries);
}

void prototypes_bind(Run *run) {
  const Prototypes *program = run->program;
  Binder binder = {run, {0}};
  bind_function(&binder, program->main);
  arena_free(&run->heap, binder.visible.entries);
}

// A variable, declared in text that surrounds the reference, that it may be a misspelling of.
static const char *near_miss(const Graph *graph, const Site *reference) {
  enum { MOST_SITES = 20000 };
  for (SiteId id = 1; id < graph->sites.count && id < MOST_SITES; id++) {
    const Site *site = graph_site(graph, id);
    if (site->owner &&
        span_touches(graph_site(graph, site->owner)->span, 1, reference->span.from) &&
        text_near_miss(site_name(graph, reference), site_name(graph, site)))
      return site_name(graph, site);
  }
  return NULL;
}

static void report_undeclared(Run *run, const Site *site, bool declared_elsewhere) {
  const char *name = site_name(&run->graph, site);
  const char *guess = near_miss(&run->graph, site);
  Diagnostic *error = run_error(run, ERROR_UNRESOLVED, site->span, "`%s` is not declared %s", name,
                                declared_elsewhere ? "in any scope around it" : "anywhere");
  if (guess)
    diagnostic_hint(error, "Did you mean `%s`?", guess);
  else
    diagnostic_hint(error, "Declare it first, with `local %s`.", name);
}

// Reports only the lookups that must fail if they are ever made. Under dynamic scoping any
// declaration at all may turn out to be a caller's.
void prototypes_check(Run *run) {
  const Graph *graph = &run->graph;
  Map declared = {0};
  for (SiteId id = 1; id < graph->sites.count; id++)
    if (graph_site(graph, id)->owner)
      map_put(&run->heap, &declared, graph_site(graph, id)->name, 1);
  for (SiteId id = 1; id < graph->sites.count && run->diagnostics.count < MAX_DIAGNOSTICS; id++) {
    const Site *site = graph_site(graph, id);
    if (site->role != SITE_REFERENCE || site->flags & SITE_QUALIFIED || site->binds) continue;
    bool elsewhere = map_get(&declared, site->name);
    if (site_node(graph, id)->kind == NODE_THIS)
      diagnostic_hint(
          run_error(run, ERROR_UNRESOLVED, site->span, "`this` is outside any function"),
          "Only a function that is called as a method, as in `a.f()`, has a `this`.");
    else if (!elsewhere || !scoping_is_dynamic(run))
      report_undeclared(run, site, elsewhere);
  }
}
