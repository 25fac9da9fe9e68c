// The steps of solving.
//
// Whoever reads a specification follows its constraints, and each has its place in the rules.
// Whoever reads a program of a defined language follows the program: there each step has its place
// in the program, and what is mere machinery is part of the next step that says something.
#include "solve/solver.h"

// Tells whether a step is to be recorded. Time passes even if not, since terms and edges carry it.
// What a quiet rule does is part of the next step that is recorded.
static bool begin_step(Solver *solver, ConstraintId about, bool is_quiet) {
  Run *run = solver->run;
  if (is_quiet && !run->options.builtins) return false;
  if (!run->options.recording) {
    run->graph.now++;
    return false;
  }
  run->trace.frame = constraint_at(solver, constraint_at(solver, about)->call)->step;
  log_push(&run->arena, &solver->steps, about);
  return true;
}

static bool asks(const Formula *formula) {
  FOR_EACH (Formula *, part, &formula->parts) {
    if (asks(*part)) return true;
  }
  // A match with one branch only takes a term apart.
  if (formula->kind == IS_MATCH && formula->branches.count == 1)
    return !formula->branches.items[0]->annotations && asks(formula->branches.items[0]->body);
  return formula->kind == IS_QUERY;
}

static bool speaks(const Annotations *annotations) {
  return annotations && (annotations->rule || annotations->says.count);
}

// In a language, a rule is worth a step if it has words of its own, or comes to a new construct.
// But a predicate that makes a query lends its words to the lookup, and one that cannot choose its
// branch yet has its step when it does.
static bool is_machinery(const Solver *solver, const Constraint *rule) {
  const Predicate *callee = rule->formula->callee;
  const Constraint *caller = constraint_at(solver, rule->call);
  if (rule->branch ? rule->branch->is_quiet : callee->is_quiet) return true;
  if (!solver->is_language || (rule->branch && speaks(rule->branch->annotations))) return false;
  if (!rule->branch && callee->body->kind == IS_MATCH) return true;
  if (callee && asks(callee->body)) return !callee->annotations || !callee->annotations->rule;
  if (callee && speaks(callee->annotations)) return false;
  return rule->subject == caller->subject ||
         term_at(&solver->terms, rule->subject)->kind != TERM_CONSTRUCTOR;
}

bool is_edge_of(const Constraint *edge, const Constraint *node) {
  if (edge->formula->kind != IS_EDGE || edge->frame != node->frame) return false;
  const Variable *made = operand(node->formula, 0)->variable;
  return operand(edge->formula, 0)->variable == made || operand(edge->formula, 2)->variable == made;
}

static bool is_node_now(const Solver *solver, const Constraint *constraint, uint32_t nth) {
  return term_now(&solver->terms, variable_of(constraint, nth))->kind == TERM_NODE;
}

static bool has_edge_next(const Solver *solver, const Constraint *node) {
  if (solver->current + 1 == solver->constraints.count) return false;
  const Constraint *next = constraint_at(solver, solver->current + 1);
  return next->ended == NEVER && is_edge_of(next, node) && is_node_now(solver, next, 0) &&
         is_node_now(solver, next, 2);
}

// What a quiet rule builds in, such as a standard library, is there from the start.
static bool is_given(const Solver *solver, const Constraint *node, ScopeId scope) {
  const Graph *graph = &solver->run->graph;
  const Site *site = declaration_site(graph, graph_scope(graph, scope)->declarations);
  return node->formula->is_quiet && site->flags & SITE_BY_NAME && !site->span.file;
}

// In a language, a node and the edges that are written straight after it are one step.
static void record_building(Solver *solver) {
  ConstraintId id = solver->building;
  solver->building = 0;
  if (!id) return;
  Graph *graph = &solver->run->graph;
  const Constraint *node = constraint_at(solver, id);
  ScopeId scope = term_now(&solver->terms, variable_of(node, 0))->node;
  bool is_quiet = is_given(solver, node, scope);
  // If they come first, with at most the scope that holds them, the program's scopes count from 1.
  if (is_quiet && scope <= (graph->prelude ? graph->prelude + 1 : 2)) graph->prelude = scope;
  if (!begin_step(solver, id, is_quiet)) return;
  bool has_datum = node_has_datum(solver, scope);
  SiteId declared = graph_declaration(graph, scope)->site;
  trace_emit(&solver->run->trace, (Event){.kind = has_datum ? STEP_DECLARE : STEP_SCOPE,
                                          .rule = DOES_MAKE_NODE,
                                          .site = graph_site(graph, declared)->flags & SITE_BY_NAME
                                                      ? declared
                                                      : graph_scope(graph, scope)->site,
                                          .scope = scope,
                                          .a = has_datum ? scope : 0});
}

// Tells whether the current constraint has become part of a node's step.
static bool builds(Solver *solver, Doing doing) {
  const Constraint *constraint = constraint_at(solver, solver->current);
  bool goes_on = doing == DOES_MAKE_EDGE && solver->building &&
                 is_edge_of(constraint, constraint_at(solver, solver->building));
  if (!goes_on && doing != DOES_MAKE_NODE) return false;
  if (!goes_on) {
    record_building(solver);
    solver->building = solver->current;
  }
  if (!has_edge_next(solver, constraint_at(solver, solver->building))) record_building(solver);
  return true;
}

void record(Solver *solver, Doing doing, Event event) {
  record_lookup(solver, false);
  Constraint *constraint = constraint_at(solver, solver->current);
  if (doing == DOES_MAKE_EDGE) {
    log_at(&solver->edges, event.a)->made_by = solver->current;
    constraint->edge = event.a;
    ScopeId to = graph_edge(&solver->run->graph, event.a)->to;
    GraphNode *end = node_at(solver, to);
    if (to >= solver->own.node && !end->holders[1])
      end->holders[end->holders[0] != 0] = event.scope;
  }
  if (solver->is_language && builds(solver, doing)) return;
  if (!begin_step(solver, solver->current,
                  doing == DOES_CHOOSE ? is_machinery(solver, constraint)
                                       : doing == DOES_WAKE && constraint->formula->is_quiet))
    return;
  event.rule = (uint8_t)doing;
  if (solver->is_language && doing != DOES_WAKE) event.site = site_in_program(solver, constraint);
  if (!event.site) event.site = constraint->formula->site;
  trace_emit(&solver->run->trace, event);
}

// The first node among its arguments is taken for the scope that a rule is applied in.
void record_call(Solver *solver, SiteId site) {
  Constraint *call = constraint_at(solver, solver->current);
  call->step = constraint_at(solver, call->call)->step;
  if (!begin_step(solver, solver->current, is_machinery(solver, call))) return;
  ScopeId scope = 0;
  for (uint32_t i = call->formula->operands.count; i-- > 0;) {
    const Term *term = term_now(&solver->terms, call->callee_frame[i]);
    if (term->kind == TERM_NODE) scope = term->node;
  }
  if (solver->is_language) site = site_in_program(solver, call);
  call->step = trace_call(&solver->run->trace, DOES_APPLY, site, scope);
}

void record_delay(Solver *solver, const PathSet *set, EdgeId promise) {
  const Constraint *query = constraint_at(solver, solver->current);
  log_at(&solver->waits, query->wait)->reference = set->reference;
  if (begin_step(solver, solver->current, query->formula->is_quiet))
    trace_ask(&solver->run->trace, DOES_DELAY,
              (QueryRecord){.outcome = QUERY_DELAYED,
                            .site = set->reference,
                            .scope = set->scope,
                            .awaited = promise});
}

// Every name that a program uses has a step that says what it means, however quiet its rule is.
static bool is_quiet_lookup(Solver *solver, const PathSet *set) {
  Run *run = solver->run;
  bool is_quiet = constraint_at(solver, set->query)->formula->is_quiet;
  const Site *site = graph_site(&run->graph, set->reference);
  if (!solver->is_language || !run->options.recording || !set->count ||
      site->flags & SITE_IMPLIED || map_get(&solver->is_declared, place_key(site->span)))
    return is_quiet;
  return (*map_slot(&run->heap, &solver->is_told, place_key(site->span)))++ && is_quiet;
}

void record_lookup(Solver *solver, bool fails) {
  SetId id = solver->just_opened;
  solver->just_opened = 0;
  PathSet *set = set_at(solver, id);
  if (!id || !begin_step(solver, solver->current, !fails && is_quiet_lookup(solver, set))) return;
  QueryRecord query = {.outcome = fails ? QUERY_FAILED : QUERY_ANSWERED,
                       .site = set->reference,
                       .scope = set->scope,
                       .answer =
                           set->count && !fails ? member_at(solver, set, set->count - 1)->end : 0,
                       .own = id};
  set->told = trace_ask(&solver->run->trace, DOES_LOOK_UP, query);
}

Step record_late_lookup(Solver *solver, ConstraintId about, QueryRecord query) {
  begin_step(solver, about, false);
  return trace_ask(&solver->run->trace, DOES_LOOK_UP, query);
}
