// Makes the one edge that the switch decides, and then explains lookups that depend on it.
#include "lang/scoping.h"

enum { MOST_RIVAL_WORK = 20000 };

const Switch scoping_switch = {"scoping",
                               {"lexical", "dynamic"},
                               "Where a function finds the names that it does not declare: where "
                               "it was made, or in its caller"};

Decider scoping_decider(const Run *run) {
  return run_decider(run, SWITCH_SCOPING,
                     scoping_is_dynamic(run) ? SCOPING_LEXICAL : SCOPING_DYNAMIC);
}

Frame *scoping_call(Scoping *scoping, Store *store, SiteId site, Frame *origin, Frame *caller) {
  bool dynamic = scoping_is_dynamic(store->run);
  Frame *frame = store_frame(store, site);
  store_link(store, frame, LABEL_P, dynamic ? caller : origin);
  if (frame->scope && origin != caller)
    map_put(&store->run->arena, &scoping->other_parents, frame->scope,
            (dynamic ? origin : caller)->scope);
  return frame;
}

static ScopeId parent_of(const View *view, ScopeId scope) {
  return graph_follow(view->graph, scope, LABEL_P, graph_scope(view->graph, scope)->born);
}

const char *scoping_edge_text(const View *view, const Scoping *scoping, ScopeId call) {
  const char *parent = scope_label(view, parent_of(view, call));
  ScopeId other = map_get(&scoping->other_parents, call);
  if (!other)
    return say(view, "Its P edge leads to %s, where the function was both made and called.",
               parent);
  if (scoping_is_dynamic(view_run(view)))
    return say(view, "Its P edge leads to the caller, %s, not to %s, where the function was made.",
               parent, scope_label(view, other));
  return say(view, "Its P edge leads to %s, where the function was made, not to the caller, %s.",
             parent, scope_label(view, other));
}

// What the lookup would find if every call on the way had its other P edge. Tells whether that is
// known: it is not if the chain is very long.
static bool find_rival(const View *view, const Scoping *scoping, Explanation *explanation,
                       DeclarationId *rival) {
  uint32_t work = 0;
  ScopeId scope = explanation->scope;
  for (; scope && !*rival && work < MOST_RIVAL_WORK; work++) {
    FOR_DECLARATIONS (id, view->graph, scope) {
      work++;
      if (declaration_site(view->graph, id)->name == explanation->name &&
          graph_declaration(view->graph, id)->born <= explanation->step)
        *rival = id;
    }
    ScopeId other = map_get(&scoping->other_parents, scope);
    scope = other ? other : parent_of(view, scope);
  }
  vec_last(&explanation->searches).work += work;
  return *rival || !scope;
}

static void add_rival(const View *view, const Scoping *scoping, Explanation *explanation) {
  DeclarationId rival = 0;
  if (!find_rival(view, scoping, explanation, &rival)) {
    explanation_add_detail(view, explanation,
                           "The scopes go too deep to say what the other scoping would find.");
    return;
  }
  if (rival == explanation_winner(explanation)) return;
  const char *other = scoping_is_dynamic(view_run(view))
                          ? "Lexical scoping would look where the function was made"
                          : "Dynamic scoping would look in the callers instead";
  ScopeId home = graph_declaration(view->graph, rival)->scope;
  explanation_add_detail(view, explanation,
                         rival ? say(view, "%s, and find %s, in %s.", other,
                                     declaration_phrase(view, rival), scope_label(view, home))
                               : say(view, "%s, and find no `%s` at all.", other,
                                     names_text(view->graph->names, explanation->name)));
  explanation->decider = scoping_decider(view_run(view));
}

void scoping_explain(const View *view, const Scoping *scoping, Explanation *explanation) {
  if (explanation->gave_up) return;
  ScopeId home = graph_declaration(view->graph, explanation_winner(explanation))->scope;
  if (graph_scope(view->graph, home)->ended <= explanation->step)
    explanation_add_detail(view, explanation,
                           say(view,
                               "It is declared in %s. That call has returned, but its scope lives "
                               "on, because a closure holds it.",
                               scope_label(view, home)));
  add_rival(view, scoping, explanation);
}
