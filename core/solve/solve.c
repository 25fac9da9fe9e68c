// Figure 4.8, with a function for each of its rules, and for the calls and matches that the
// notation adds. The rules for queries and sets are in sets.c.
#include "solve/paths.h"
#include "solve/results.h"
#include "solve/verdicts.h"
#include "solve/walks.h"

static Constraint *current(const Solver *solver) {
  return constraint_at(solver, solver->current);
}

static Step now(const Solver *solver) {
  return solver->run->graph.now;
}

TermId solver_term(Solver *solver, const Template *template, const TermId *frame) {
  if (template->variable) return frame[template->variable->slot];
  if (template->constant) return template->constant;
  TermList *parts = &solver->arguments;
  uint32_t first = parts->count;
  FOR_EACH (Template *, argument, &template->arguments) {
    TermId part = solver_term(solver, *argument, frame);
    vec_push(&solver->run->heap, parts, part);
  }
  parts->count = first;
  return term_new(&solver->terms, template->kind, template->name, template->arguments.count,
                  parts->items + first);
}

static TermId operand_term(Solver *solver, const Constraint *constraint, uint32_t nth) {
  return solver_term(solver, operand(constraint->formula, nth), constraint->frame);
}

// Op-Conj, Op-Emp and Op-Exists. These never wait, so they are applied as a formula is taken up.
// `like` has what the new constraints share.
static void spawn(Solver *solver, const Formula *formula, const Constraint *like) {
  if (formula->kind == IS_EXISTS)
    FOR_EACH (Template *, name, &formula->operands)
      like->frame[(*name)->variable->slot] = term_fresh(&solver->terms, (*name)->name);
  FOR_EACH (Formula *, part, &formula->parts) spawn(solver, *part, like);
  if (formula->kind == IS_TRUE || formula->kind == IS_ALL || formula->kind == IS_EXISTS) return;
  Constraint constraint = {.formula = formula,
                           .frame = like->frame,
                           .call = like->call,
                           .depth = like->depth,
                           .subject = like->subject,
                           .speaker = like->speaker,
                           .path = like->path,
                           .born = now(solver),
                           .ended = NEVER};
  promises_make(solver, &constraint);
  solver->unsolved++;
  solver->work += formula->promises.count;
  agenda_add(&solver->agenda, log_push(&solver->run->arena, &solver->constraints, constraint));
}

void solver_spawn_for_path(Solver *solver, TermId path) {
  Constraint like = *current(solver);
  like.frame = frame_for_branches(&solver->run->arena, like.formula, like.frame);
  like.path = path;
  spawn(solver, like.formula, &like);
}

// What replaces a constraint must have been spawned by now, or an edge would seem for a moment to
// be promised by neither.
void solver_settle(Solver *solver) {
  current(solver)->ended = now(solver);
  solver->unsolved--;
  promises_keep(solver, current(solver));
}

void solver_sleep(Solver *solver, Cause cause, uint32_t id) {
  Constraint *constraint = current(solver);
  Wait wait = {
      .cause = cause, .id = id, .from = now(solver), .until = NEVER, .earlier = constraint->wait};
  constraint->wait = log_push(&solver->run->arena, &solver->waits, wait);
  constraint->is_asleep = true;
  agenda_sleep(&solver->agenda, cause, id, solver->current);
}

// A constraint that lay down on two variables may have got up for the other already.
void solver_wake(Solver *solver, Cause cause, uint32_t id) {
  Sleepers sleepers = agenda_sleepers(&solver->agenda, cause, id);
  for (uint32_t i = 0; i < sleepers.count; i++) {
    Constraint *constraint = constraint_at(solver, sleepers.items[i]);
    if (!constraint->is_asleep) continue;
    constraint->is_asleep = false;
    log_at(&solver->waits, constraint->wait)->until = now(solver);
    agenda_add(&solver->agenda, sleepers.items[i]);
  }
}

void solver_await(Solver *solver, const Reading *reading) {
  if (term_at(&solver->terms, reading->blocker)->kind == TERM_SET) {
    if (sets_identify(solver, reading->blocker)) agenda_add(&solver->agenda, solver->current);
    return;
  }
  solver_sleep(solver, ON_TERM, reading->blocker);
  if (reading->opposite) agenda_sleep(&solver->agenda, ON_TERM, reading->opposite, solver->current);
}

const Term *solver_need(Solver *solver, uint32_t nth, TermKind kind) {
  TermId id = term_value(&solver->terms, variable_of(current(solver), nth), NEVER);
  const Term *term = term_at(&solver->terms, id);
  if (term->kind == kind) return term;
  if (term->kind == TERM_VARIABLE)
    solver_sleep(solver, ON_TERM, id);
  else
    solver_fail(solver, (Failure){kind == TERM_NODE ? FAILS_NOT_NODE : FAILS_NOT_SET, id});
  return NULL;
}

Unification solver_unify(Solver *solver, TermId left, TermId right) {
  Unification outcome = terms_unify(&solver->terms, left, right);
  FOR_EACH (TermId, linked, &solver->terms.linked) {
    if (term_at(&solver->terms, *linked)->kind != TERM_VARIABLE) continue;
    promises_follow(solver, *linked);
    solver_wake(solver, ON_TERM, *linked);
  }
  return outcome;
}

// Op-Eq-True and Op-Eq-False.
void solver_settle_by_unifying(Solver *solver, TermId left, TermId right) {
  Terms *terms = &solver->terms;
  Unification outcome = solver_unify(solver, left, right);
  for (; outcome == UNIFY_NEEDS_SET; outcome = solver_unify(solver, left, right))
    if (!sets_identify(solver, terms->clash[0])) return;
  if (outcome != UNIFIED) {
    solver_fail(solver, (Failure){.kind = outcome == UNIFY_CLASH ? FAILS_CLASH : FAILS_OCCURS,
                                  .left = left,
                                  .right = right,
                                  .parts = {terms->clash[0], terms->clash[1]}});
    return;
  }
  solver_settle(solver);
}

static void solve_different(Solver *solver, const Constraint *constraint) {
  Guard guard = {operand(constraint->formula, 0), operand(constraint->formula, 1), false};
  Decision holds = guard_holds(&solver->reading, guard, constraint->frame);
  if (holds == UNDECIDED)
    solver_await(solver, &solver->reading);
  else if (holds == NO)
    solver_fail(solver, (Failure){FAILS_SAME, operand_term(solver, constraint, 0)});
  else
    solver_settle(solver);
}

// Replaces the current constraint by the body of the first branch that matches. A later branch is
// not tried while an earlier one is undecided, which is what makes the order of solving immaterial.
static Decision take_branch(Solver *solver, const Formula *match, TermId term, Constraint like) {
  const Term *head = term_now(&solver->terms, term);
  for (uint32_t i = 0; i < match->branches.count; i++, solver->work++) {
    const Branch *branch = match->branches.items[i];
    if (head_rules_out(head, branch->pattern)) continue;
    Decision decision = match_branch(&solver->reading, branch, like.frame, term);
    if (decision == NO) continue;
    if (decision == UNDECIDED) return UNDECIDED;
    Constraint *taker = current(solver);
    like.path = 0;
    like.subject = taker->subject = term_stood_for(solver, branch->annotations, like.frame,
                                                   subject_among(solver, &term, 1, like.subject));
    taker->branch = branch;
    verdicts_note(solver, branch->annotations, like.frame);
    spawn(solver, branch->body, &like);
    return YES;
  }
  return NO;
}

// A match that starts with a pattern for a list takes a set as the list of its paths. Gives 0 if
// the solver gave up on that.
static TermId matched_term(Solver *solver, const Formula *match, const TermId *frame) {
  TermId id = solver_term(solver, operand(match, 0), frame);
  const Term *term = term_now(&solver->terms, id);
  if (term->kind != TERM_SET || !match->branches.count) return id;
  TermKind wanted = match->branches.items[0]->pattern->kind;
  return wanted == TERM_NIL || wanted == TERM_CONS ? sets_list(solver, term->set) : id;
}

static void solve_match(Solver *solver, const Constraint *constraint) {
  TermId term = constraint->path;
  if (!term) term = matched_term(solver, constraint->formula, constraint->frame);
  if (!term) return;
  Decision decision = take_branch(solver, constraint->formula, term, *constraint);
  if (decision == UNDECIDED) solver_await(solver, &solver->reading);
  if (decision == NO) solver_fail(solver, (Failure){FAILS_NO_BRANCH, term});
  if (decision != YES) return;
  solver_settle(solver);
  // A match that only takes a term apart chooses nothing, and is part of the step that it serves.
  if (constraint->formula->branches.count > 1)
    record(solver, DOES_CHOOSE, (Event){.kind = STEP_NOTE, .site = constraint->branch->site});
}

// A predicate whose body is a match has a rule for each branch, so choosing one is the same step.
static void solve_call(Solver *solver, Constraint *call) {
  Run *run = solver->run;
  const Predicate *callee = call->formula->callee;
  if (call->depth >= run->options.limits.calls) {
    run_limit(run, LIMIT_CALLS, call->formula->span);
    solver->gave_up = true;
    return;
  }
  TermId *frame = arena_array(&run->arena, TermId, callee->slots);
  for (uint32_t i = 0; i < callee->parameters.count; i++) frame[i] = operand_term(solver, call, i);
  if (solver->trunk && formula_is_apart(call->formula))
    for (uint32_t i = 0; i < callee->parameters.count; i++)
      frame[i] = results_stand_in(solver, frame[i]);
  call->callee_frame = frame;
  verdicts_note(solver, callee->annotations, frame);
  if (!term_stood_for(solver, call->formula->annotations, call->frame, 0))
    call->subject =
        term_stood_for(solver, callee->annotations, frame,
                       subject_among(solver, frame, callee->parameters.count, call->subject));
  Constraint like = {.frame = frame,
                     .call = solver->current,
                     .depth = call->depth + 1,
                     .subject = call->subject,
                     .speaker = call->speaker};
  const Formula *body = callee->body;
  TermId matched = body->kind == IS_MATCH ? matched_term(solver, body, frame) : 0;
  if (matched && take_branch(solver, body, matched, like) == YES)
    walk_on(solver, call, matched);
  else
    spawn(solver, body, &like);
  solver_settle(solver);
  record_call(solver, call->branch ? call->branch->site : callee->site);
}

// Op-Node-Fresh and Op-Node-Stale.
static void solve_new(Solver *solver, const Constraint *constraint) {
  TermId variable = variable_of(constraint, 0);
  if (term_now(&solver->terms, variable)->kind != TERM_VARIABLE) {
    solver_fail(solver, (Failure){FAILS_NOT_FRESH, variable});
    return;
  }
  bool has_datum = constraint->formula->operands.count > 1;
  GraphNode node = {.term = term_atom(&solver->terms, TERM_NODE, solver->nodes.count),
                    .datum = has_datum ? operand_term(solver, constraint, 1)
                                       : term_atom(&solver->terms, TERM_TUPLE, 0)};
  ScopeId scope = log_push(&solver->run->arena, &solver->nodes, node);
  record_node(solver, node.datum);
  solver_settle_by_unifying(solver, variable, node.term);
  record(solver, DOES_MAKE_NODE,
         (Event){.kind = has_datum ? STEP_DECLARE : STEP_SCOPE,
                 .scope = scope,
                 .a = has_datum ? scope : 0});
}

// Op-Data. A path stands for the node at its end.
static void solve_datum(Solver *solver, const Constraint *constraint) {
  const Term *node = end_of_path_term(solver, variable_of(constraint, 0));
  if (node->kind != TERM_NODE) node = solver_need(solver, 0, TERM_NODE);
  if (node)
    solver_settle_by_unifying(solver, node_at(solver, node->node)->datum,
                              operand_term(solver, constraint, 1));
}

// Op-Edge. It waits for an end that is unbound, even if the other could never be a node.
static void solve_edge(Solver *solver, const Constraint *constraint) {
  uint32_t first =
      term_now(&solver->terms, variable_of(constraint, 2))->kind == TERM_VARIABLE ? 2 : 0;
  if (!solver_need(solver, first, TERM_NODE) || !solver_need(solver, 2 - first, TERM_NODE)) return;
  ScopeId from = term_now(&solver->terms, variable_of(constraint, 0))->node;
  ScopeId to = term_now(&solver->terms, variable_of(constraint, 2))->node;
  EdgeId edge = solver_add_edge(solver, from, constraint->formula->label,
                                operand_term(solver, constraint, 1), to);
  solver_settle(solver);
  record(solver, DOES_MAKE_EDGE, (Event){.kind = STEP_LINK, .scope = from, .a = edge});
}

void solver_try(Solver *solver) {
  Constraint *constraint = current(solver);
  const Annotations *annotations = constraint->formula->annotations;
  if (annotations && annotations->error.count) constraint->speaker = solver->current;
  constraint->subject = term_stood_for(solver, annotations, constraint->frame, constraint->subject);
  switch (constraint->formula->kind) {
  case IS_EQUAL:
    solver_settle_by_unifying(solver, operand_term(solver, constraint, 0),
                              operand_term(solver, constraint, 1));
    break;
  case IS_DIFFERENT: solve_different(solver, constraint); break;
  case IS_CALL: solve_call(solver, constraint); break;
  case IS_MATCH: solve_match(solver, constraint); break;
  case IS_NEW: solve_new(solver, constraint); break;
  case IS_DATUM: solve_datum(solver, constraint); break;
  case IS_EDGE: solve_edge(solver, constraint); break;
  case IS_QUERY: solve_query(solver, constraint); break;
  case IS_FILTER: solve_filter(solver, constraint); break;
  case IS_MIN: solve_min(solver, constraint); break;
  case IS_ONLY:
  case IS_INHABITED: solve_on_paths(solver, constraint); break;
  case IS_EVERY: (constraint->path ? solve_match : solve_on_paths)(solver, constraint); break;
  default: solver_fail(solver, (Failure){FAILS_FALSE}); break;
  }
  record_lookup(solver, false);
}

// The first constraint is written nowhere, so it borrows the head of `main`.
void solver_start(Solver *solver, TermId inputs) {
  Arena *arena = &solver->run->arena;
  Predicate *main = solver->spec.main;
  Formula *call = arena_new(arena, Formula);
  *call = (Formula){.kind = IS_CALL,
                    .number = solver->spec.formulas++,
                    .span = main->head,
                    .site = main->site,
                    .operands = main->parameters,
                    .name = main->name,
                    .callee = main};
  TermId *frame = arena_new(arena, TermId);
  *frame = inputs;
  spawn(solver, call, &(Constraint){.frame = frame});
}
