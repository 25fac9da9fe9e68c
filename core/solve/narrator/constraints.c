// The constraints as they stood at a step: failed, waiting, ready and solved.
#include <stdlib.h>

#include "solve/narrator/narrator.h"
#include "solve/providers.h"

static const uint32_t most_shown[STANDINGS] = {
    [IS_FAILED] = 20, [IS_WAITING] = 40, [IS_READY] = 30, [IS_SOLVED] = 30};
enum { LONGEST_CHAIN = 60 };

typedef struct {
  ConstraintId id;
  Step since;
} Entry;
typedef VEC(Entry) Entries;

typedef struct {
  const View *view;
  const Solver *solver;
  Step step;
  Providers providers;
  Map is_shown;
  ConstraintList list;
} Lister;

// An edge that is awaited has a step of its own. A wait for a variable starts, and any wait ends,
// between steps, and counts from the next.
static Standing standing_of(const Lister *lister, const Constraint *constraint, Step *since) {
  const Solver *solver = lister->solver;
  *since = constraint->ended;
  if (constraint->ended <= lister->step) return constraint->failure ? IS_FAILED : IS_SOLVED;
  const Wait *wait = wait_at(solver, constraint->wait);
  while (wait->from > lister->step) wait = wait_at(solver, wait->earlier);
  bool is_waiting = wait_during(solver, constraint, lister->step);
  *since = is_waiting ? wait->from : wait->id ? wait->until : constraint->born;
  return is_waiting ? IS_WAITING : IS_READY;
}

static const char *waiting_note(const Lister *lister, const Wait *wait, ConstraintId provider) {
  const View *view = lister->view;
  const char *what = wait_text(lister->solver, view->arena, wait, lister->step);
  if (!provider)
    return say(view, "Waits for %s%s.", what,
               lister->providers.is_complete ? ", which nothing that is left can bind" : "");
  const Constraint *other = constraint_at(lister->solver, provider);
  const char *text = constraint_text(lister->solver, view->arena, other, lister->step);
  if (other->failure && other->ended <= lister->step)
    return say(view, "Waits for %s in vain, since `%s` has failed.", what, text);
  return say(view, "Waits for %s, which `%s` could %s.", what, text,
             wait->cause == ON_EDGE ? "add" : "bind");
}

// Gives its provider, or 0.
static ConstraintId show(Lister *lister, ConstraintId id) {
  const View *view = lister->view;
  const Solver *solver = lister->solver;
  if (!id || (*map_slot(view->arena, &lister->is_shown, id))++) return 0;
  const Constraint *constraint = constraint_at(solver, id);
  ShownConstraint shown = {
      .id = id,
      .text = constraint_text(solver, view->arena, constraint, lister->step),
      .spots = spots_of(solver, constraint, constraint->formula->span,
                        term_origin(&solver->terms, constraint_term(solver, constraint))),
      .is_current = id == step_constraint(view, lister->step)};
  shown.standing = standing_of(lister, constraint, &shown.since);
  if (shown.standing == IS_FAILED)
    shown.note = say(view, "Fails: %s.",
                     (solver->is_language ? failure_message : failure_text)(
                         solver, view->arena, constraint, lister->step));
  if (shown.standing == IS_WAITING) {
    const Wait *wait = wait_during(solver, constraint, lister->step);
    shown.provider = provider_of(solver, &lister->providers, wait);
    shown.awaited = wait->cause == ON_EDGE ? wait->id : 0;
    shown.waits_for = wait_text(solver, view->arena, wait, lister->step);
    shown.note = waiting_note(lister, wait, shown.provider);
  }
  vec_push(view->arena, &lister->list.shown, shown);
  return shown.provider;
}

// The latest first; and those of one step in the order of the text, in which they will be tried.
static bool comes_before(Entry a, Entry b) {
  return a.since != b.since ? a.since > b.since : a.id < b.id;
}

static void keep_if_among_first(const View *view, Entries *entries, Entry entry, uint32_t most) {
  if (!entries->count || entries->count < most)
    vec_push(view->arena, entries, entry);
  else if (!comes_before(entry, vec_last(entries)))
    return;
  uint32_t at = entries->count - 1;
  for (; at > 0 && comes_before(entry, entries->items[at - 1]); at--)
    entries->items[at] = entries->items[at - 1];
  entries->items[at] = entry;
}

static int by_standing(const void *left, const void *right) {
  const ShownConstraint *a = left;
  const ShownConstraint *b = right;
  if (a->standing != b->standing) return a->standing < b->standing ? -1 : 1;
  return comes_before((Entry){a->id, a->since}, (Entry){b->id, b->since}) ? -1 : 1;
}

// Beside the latest of each standing, it shows the step's own constraint, the chain of a stuck
// solver, and whatever any of these waits for.
ConstraintList solver_constraints(const View *view, Step step) {
  const Solver *solver = solver_of(view);
  Lister lister = {.view = view, .solver = solver, .step = step};
  Entries latest[STANDINGS] = {0};
  for (ConstraintId id = solver->constraints.count; id-- > 1;) {
    const Constraint *constraint = constraint_at(solver, id);
    if (constraint->born > step) continue;
    Entry entry = {.id = id};
    Standing standing = standing_of(&lister, constraint, &entry.since);
    lister.list.counts[standing]++;
    keep_if_among_first(view, &latest[standing], entry, most_shown[standing]);
  }
  if (lister.list.counts[IS_WAITING]) lister.providers = providers_at(solver, view->arena, step);
  ConstraintIds providers = {0};
  vec_push(view->arena, &providers, show(&lister, step_constraint(view, step)));
  const Chain *chain = &solver->chain;
  if (trace_event(view->trace, step)->kind == STEP_ERROR) {
    // Of a very long chain it is the end that matters. A very long cycle is shown as a chain.
    uint32_t count = chain->links.count < LONGEST_CHAIN ? chain->links.count : LONGEST_CHAIN;
    uint32_t first = chain->is_cycle ? 0 : chain->links.count - count;
    for (uint32_t i = first; i < first + count; i++) {
      vec_push(view->arena, &lister.list.chain, chain->links.items[i]);
      show(&lister, chain->links.items[i]);
    }
    lister.list.is_cycle = chain->is_cycle && count == chain->links.count;
  }
  for (uint32_t standing = 0; standing < STANDINGS; standing++)
    FOR_EACH (Entry, entry, &latest[standing])
      vec_push(view->arena, &providers, show(&lister, entry->id));
  FOR_EACH (ConstraintId, provider, &providers) show(&lister, *provider);
  if (lister.list.shown.count)
    qsort(lister.list.shown.items, lister.list.shown.count, sizeof(ShownConstraint), by_standing);
  return lister.list;
}
