// The steps of solving, and what in the input each is about.
//
// A specification need not say which of its terms are names, or which node stands for what. That is
// inferred from where terms came from: a rule is about the part of the input that it is applied to,
// a node is named by the first string in its datum, and a query by the string that its filter
// seeks.
#include "solve/solver.h"

enum { NAME_IS_WITHIN = 12 }; // Terms, from the top of a datum or a key.

static bool is_within(Span inner, Span outer) {
  return inner.file == outer.file && outer.from <= inner.from && inner.to <= outer.to;
}

// A term from elsewhere in the input, such as a declared type, is only being passed along.
TermId subject_among(const Solver *solver, const TermId *terms, uint32_t count, TermId around) {
  for (uint32_t i = 0; i < count; i++) {
    TermId term = term_value(&solver->terms, terms[i], NEVER);
    if (!term_at(&solver->terms, term)->origin) continue;
    Span origin = term_origin(&solver->terms, term);
    if (around ? is_within(origin, term_origin(&solver->terms, around))
               : is_in_input(solver, origin))
      return term;
  }
  return around;
}

TermId term_stood_for(const Solver *solver, const Annotations *annotations, const TermId *frame,
                      TermId otherwise) {
  if (!annotations || !annotations->term) return otherwise;
  TermId term = term_value(&solver->terms, frame[annotations->term->slot], NEVER);
  return term_at(&solver->terms, term)->origin ? term : otherwise;
}

TermId constraint_term(const Solver *solver, const Constraint *constraint) {
  const Term *subject = term_at(&solver->terms, constraint->subject);
  TermId first = subject->kind == TERM_CONS ? term_argument(&solver->terms, subject, 0) : 0;
  return term_at(&solver->terms, first)->origin ? first : constraint->subject;
}

Span constraint_place(const Solver *solver, const Constraint *constraint) {
  TermId term = constraint_term(solver, constraint);
  return term ? term_origin(&solver->terms, term) : constraint->formula->span;
}

// Tells whether a step is to be recorded. Time passes even if not, since terms and edges carry it.
// What a quiet rule does is part of the next step that is recorded.
static bool begin_step(Solver *solver, bool is_quiet) {
  Run *run = solver->run;
  if (is_quiet && !run->options.builtins) return false;
  if (!run->options.recording) {
    run->graph.now++;
    return false;
  }
  run->trace.frame = constraint_at(solver, constraint_at(solver, solver->current)->call)->step;
  log_push(&run->arena, &solver->steps, solver->current);
  return true;
}

void record(Solver *solver, Doing doing, Event event) {
  record_lookup(solver, false);
  const Constraint *constraint = constraint_at(solver, solver->current);
  if (!begin_step(solver, doing == DOES_CHOOSE
                              ? constraint->branch->is_quiet
                              : doing == DOES_WAKE && constraint->formula->is_quiet))
    return;
  event.rule = (uint8_t)doing;
  if (!event.site) event.site = constraint->formula->site;
  trace_emit(&solver->run->trace, event);
}

// The first node among its arguments is taken for the scope that a rule is applied in.
void record_call(Solver *solver, SiteId site) {
  Constraint *call = constraint_at(solver, solver->current);
  call->step = constraint_at(solver, call->call)->step;
  if (!begin_step(solver, call->branch ? call->branch->is_quiet : call->formula->callee->is_quiet))
    return;
  ScopeId scope = 0;
  for (uint32_t i = call->formula->operands.count; i-- > 0;) {
    const Term *term = term_now(&solver->terms, call->callee_frame[i]);
    if (term->kind == TERM_NODE) scope = term->node;
  }
  call->step = trace_call(&solver->run->trace, DOES_APPLY, site, scope);
}

void record_delay(Solver *solver, const PathSet *set, EdgeId promise) {
  const Constraint *query = constraint_at(solver, solver->current);
  log_at(&solver->waits, query->wait)->reference = set->reference;
  if (begin_step(solver, query->formula->is_quiet))
    trace_ask(&solver->run->trace, DOES_DELAY,
              (QueryRecord){.outcome = QUERY_DELAYED,
                            .site = set->reference,
                            .scope = set->scope,
                            .awaited = promise});
}

void record_lookup(Solver *solver, bool fails) {
  SetId id = solver->just_opened;
  solver->just_opened = 0;
  const PathSet *set = set_at(solver, id);
  if (!id || !begin_step(solver, !fails && constraint_at(solver, set->query)->formula->is_quiet))
    return;
  QueryRecord query = {.outcome = fails ? QUERY_FAILED : QUERY_ANSWERED,
                       .site = set->reference,
                       .scope = set->scope,
                       .answer =
                           set->count && !fails ? member_at(solver, set, set->count - 1)->end : 0,
                       .own = id};
  trace_ask(&solver->run->trace, DOES_LOOK_UP, query);
}

void record_node(Solver *solver, TermId datum) {
  Graph *graph = &solver->run->graph;
  const Constraint *constraint = constraint_at(solver, solver->current);
  const Annotations *annotations = constraint->formula->annotations;
  const Term *subject = term_at(&solver->terms, constraint_term(solver, constraint));
  Name caption =
      subject->kind == TERM_CONSTRUCTOR ? subject->name : operand(constraint->formula, 0)->name;
  Site site = {.role = SITE_SCOPE,
               .span = constraint_place(solver, constraint),
               .what = names_text(graph->names, caption),
               .flags = SITE_NODE};
  if (annotations && annotations->caption.count) {
    arena_release(&solver->run->scratch);
    site.what = text_format(graph->arena, "%s",
                            wording_text(solver, &solver->run->scratch, &annotations->caption,
                                         constraint->frame, NEVER));
  }
  ScopeId scope = graph_add_scope(graph, graph_add_site(graph, site));
  TermId name = term_first_string(&solver->reading,
                                  term_stood_for(solver, annotations, constraint->frame, datum),
                                  NAME_IS_WITHIN);
  if (term_at(&solver->terms, datum)->kind == TERM_TUPLE && !term_at(&solver->terms, datum)->arity)
    name = 0;
  site.role = name ? SITE_DECLARATION : SITE_OTHER;
  if (!annotations || !annotations->caption.count) site.what = name ? "declaration" : "node";
  if (name) {
    site.name = term_at(&solver->terms, name)->name;
    site.span = term_origin(&solver->terms, name);
  }
  graph_declare(graph, scope, graph_add_site(graph, site));
}

static TermId string_in(Solver *solver, const Template *term, const Branch *matcher,
                        const TermId *frame) {
  TermId known = term->constant;
  if (term->variable && term->variable->slot < matcher->first_slot)
    known = frame[term->variable->slot];
  if (known) return term_first_string(&solver->reading, known, NAME_IS_WITHIN);
  FOR_EACH (Template *, part, &term->arguments) {
    TermId string = string_in(solver, *part, matcher, frame);
    if (string) return string;
  }
  return 0;
}

static TermId string_sought(Solver *solver, const Formula *filter, const TermId *frame) {
  const Branch *matcher = filter->branches.items[0];
  FOR_EACH (Guard, guard, &matcher->guards) {
    TermId string = string_in(solver, guard->left, matcher, frame);
    if (!string) string = string_in(solver, guard->right, matcher, frame);
    if (string && guard->wants_equal) return string;
  }
  return 0;
}

// A query that seeks no string goes by its expression. With neither, there is no site.
SiteId reference_site(Solver *solver, const Formula *query, const Formula *filter,
                      const TermId *frame) {
  Run *run = solver->run;
  TermId stood_for = query ? term_stood_for(solver, query->annotations, frame, 0) : 0;
  TermId string = stood_for ? term_first_string(&solver->reading, stood_for, NAME_IS_WITHIN) : 0;
  if (!string && filter) string = string_sought(solver, filter, frame);
  if (!string && !query) return 0;
  SiteId *known =
      map_slot(&run->heap, &solver->references, map_pair(string, string ? 0 : query->number));
  if (*known) return *known;
  Site site = {.role = SITE_REFERENCE, .kind = string != 0};
  site.span = string ? term_origin(&solver->terms, string) : query->span;
  site.name = string ? term_at(&solver->terms, string)->name
                     : names_of(&run->names, query->rules->expression);
  return *known = graph_add_site(&run->graph, site);
}
