// A read of an environment is explained as any lookup is: by asking the resolver, on the scopes
// that stand for it. The answer is then held against what the check made of the same name.
#include "dynsem/machine.h"

enum { NAME_CHARACTERS = 40 };

static void compare_with_check(const View *view, Explanation *explanation) {
  const Graph *graph = view->graph;
  Span asked = graph_site(graph, explanation->site)->span;
  const Site *use = graph_site(graph, map_get(&machine_of(view)->static_site, asked.from));
  DeclarationId winner = explanation_winner(explanation);
  if (!use->binds || !span_equal(use->span, asked) || explanation->gave_up) return;
  Span meant = graph_site(graph, use->binds)->span;
  const char *check =
      use->decided_at ? say(view, "At step %u the check", use->decided_at) : "The check";
  if (winner && span_equal(meant, declaration_site(graph, winner)->span)) {
    explanation->headline =
        say(view, "%s That agrees with the static binding.", explanation->headline);
    explanation_add_detail(view, explanation,
                           say(view, "%s found the same declaration, from the text alone.", check));
    return;
  }
  Position at = meant.file ? source_position(sources_get(graph->sources, meant.file), meant.from)
                           : (Position){0};
  const char *place = meant.file ? say(view, "on %s, column %u", view_place(view, meant), at.column)
                                 : "that is built in";
  explanation->headline =
      say(view, "%s That parts from the static binding.", explanation->headline);
  explanation_add_detail(
      view, explanation,
      say(view,
          "%s bound this name to the `%s` %s. The rules of the run handed on another "
          "environment than the text suggests, so the check does not vouch for what is found.",
          check, text_shorten(view->arena, site_name(graph, use), NAME_CHARACTERS), place));
  FOR_EACH (Candidate, loser, &explanation->candidates) {
    if (loser->fate == FATE_SHADOWED &&
        span_equal(meant, declaration_site(graph, loser->declaration)->span))
      loser->reason =
          say(view, "%s, though this is the declaration that the check found", loser->reason);
  }
}

void explain_read(const View *view, Step step, Explanation *explanation) {
  const Machine *machine = machine_of(view);
  const Action *read = moment_at(machine, step)->action;
  explain_nearest(view, explanation, &machine->rules);
  explanation->rule = "An environment's own entries hide those of the one that it extends";
  compare_with_check(view, explanation);
  DeclarationId winner = explanation_winner(explanation);
  const char *source = rule_excerpt(machine, view->arena, action_source(read)->span);
  explanation_add_detail(
      view, explanation,
      say(view, "The rule %s reads it, in `%s`%s.", read->plan->rule->name, source,
          winner ? say(view, ", and gets `%s`", value_text(view, winner, step)) : ""));
}
