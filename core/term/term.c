#include "term/term.h"

void terms_init(Terms *terms, const Graph *graph) {
  *terms = (Terms){.graph = graph};
  log_push(graph->arena, &terms->origins, (Span){0});
  term_atom(terms, TERM_NIL, 0); // Term 0 is none.
}

void terms_branch(Terms *terms, const Terms *trunk, const Graph *graph, void *path_maker) {
  *terms = (Terms){.graph = graph,
                   .all = trunk->all,
                   .arguments = trunk->arguments,
                   .origins = trunk->origins,
                   .unfold = trunk->unfold,
                   .path_maker = path_maker};
  log_branch(graph->arena, &terms->arguments);
  log_branch(graph->arena, &terms->origins);
  terms->first_own = log_branch(graph->arena, &terms->all);
}

TermId term_fresh(Terms *terms, Name name) {
  Arena *arena = terms->graph->arena;
  while (terms->variables.count <= name) vec_push(arena, &terms->variables, 0);
  Term variable = {.kind = TERM_VARIABLE,
                   .name = name,
                   .nth = ++terms->variables.items[name],
                   .level = (int32_t)terms->all.count};
  return log_push(arena, &terms->all, variable);
}

TermId term_new(Terms *terms, TermKind kind, uint32_t symbol, uint32_t arity,
                const TermId *arguments) {
  Arena *arena = terms->graph->arena;
  Term term = {.kind = (uint8_t)kind,
               .arity = arity,
               .symbol = symbol,
               .first_argument = terms->arguments.count,
               .level = LEVEL_GROUND};
  for (uint32_t i = 0; i < arity; i++) {
    TermId argument = term_value(terms, arguments[i], NEVER);
    log_push(arena, &terms->arguments, argument);
    if (term.level < term_at(terms, argument)->level) term.level = term_at(terms, argument)->level;
  }
  return log_push(arena, &terms->all, term);
}

void term_set_origin(Terms *terms, TermId id, Span span) {
  term_at(terms, id)->origin = log_push(terms->graph->arena, &terms->origins, span);
}

TermId term_find(const Terms *terms, TermId id, Step step) {
  for (const Term *term; term = term_at(terms, id), term->link && term->linked <= step;)
    id = term->link;
  return id;
}

TermId term_with(Terms *terms, Arena *scratch, TermId id, uint32_t nth, TermId argument) {
  const Term *term = term_at(terms, id);
  TermId *arguments = arena_array(scratch, TermId, term->arity);
  for (uint32_t i = 0; i < term->arity; i++)
    arguments[i] = i == nth ? argument : term_argument(terms, term, i);
  TermId made = term_new(terms, term->kind, term->symbol, term->arity, arguments);
  term_set_origin(terms, made, term_origin(terms, id));
  return made;
}
