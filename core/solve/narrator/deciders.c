// Whether a switch decides a lookup. It may choose the query's expression, its order, or the labels
// of the edges on the way. So the candidates' paths are judged again as each other value would have
// them, to see if the same ones win.
#include "solve/narrator/narrator.h"
#include "solve/orders.h"

typedef struct {
  const View *view;
  const Solver *solver;
  Policy policy; // The run's, but for one switch.
} Trial;

static bool is_like(const Formula *other, const Formula *formula) {
  if (other->kind != formula->kind) return false;
  return formula->kind != IS_EDGE ||
         (operand(other, 0)->variable == operand(formula, 0)->variable &&
          operand(other, 2)->variable == operand(formula, 2)->variable);
}

static const Formula *part_like(const Formula *whole, const Formula *formula) {
  if (is_like(whole, formula)) return whole;
  FOR_EACH (Formula *, part, &whole->parts) {
    const Formula *found = part_like(*part, formula);
    if (found) return found;
  }
  return NULL;
}

static const Alternative *tried(const Trial *trial, uint32_t choice) {
  return choice_under(&trial->solver->spec.choices.items[choice - 1], &trial->policy);
}

// What would stand in a formula's place, or NULL if nothing of its kind would.
static const Formula *counterpart(const Trial *trial, const Formula *formula) {
  return formula->choice ? part_like(tried(trial, formula->choice)->formula, formula) : formula;
}

// NULL if there would be none, or if its names would go round in a circle.
static const Order *order_in(const Trial *trial, const PathSet *set) {
  const Solver *solver = trial->solver;
  const Formula *min = constraint_at(solver, set->made_by)->formula;
  if (min->kind != IS_MIN || !(min = counterpart(trial, min))) return NULL;
  const Order *order = min->order;
  for (uint32_t i = 0; order->kind == ORDER_NAMED && i <= solver->spec.order_uses.count; i++) {
    order = order->definition->order;
    if (order->choice) order = tried(trial, order->choice)->order;
  }
  return order->kind == ORDER_NAMED ? NULL : order;
}

// Gives NEVER if the path would not be there, or not be well formed.
static WordId word_in(const Trial *trial, const PathRules *rules, Words *words, const Path *path) {
  const Solver *solver = trial->solver;
  PathState state = PATH_START;
  WordId word = 0;
  FOR_EACH (Leg, leg, &path->legs) {
    const Formula *edge = constraint_at(solver, edge_at(solver, leg->edge)->made_by)->formula;
    if (!edge || !(edge = counterpart(trial, edge))) return NEVER;
    state = rules_step(rules, state, edge->label);
    if (words->order) word = word_after(words, word, edge->label, 1);
  }
  return rules_accept(rules, state) ? word : NEVER;
}

static bool comes_out_otherwise(const Trial *trial, const Explanation *explanation,
                                const PathSet *set) {
  const Formula *query = counterpart(trial, constraint_at(trial->solver, set->query)->formula);
  if (!query) return false;
  const Candidate *all = explanation->candidates.items;
  uint32_t count = explanation->candidates.count;
  Words words = words_for(trial->view->arena, order_in(trial, set));
  WordId *word_of = arena_array(words.arena, WordId, count);
  for (uint32_t i = 0; i < count; i++)
    word_of[i] = word_in(trial, query->rules, &words, &all[i].path);
  for (uint32_t i = 0; i < count; i++) {
    bool wins = word_of[i] != NEVER;
    for (uint32_t j = 0; wins && words.order && j < count; j++)
      wins = word_of[j] == NEVER || !word_is_below(&words, word_of[j], word_of[i]);
    if (wins != (all[i].fate <= FATE_AMBIGUOUS)) return true;
  }
  return false;
}

Decider lookup_decider(const View *view, const Explanation *explanation, const PathSet *set) {
  const Solver *solver = solver_of(view);
  const Run *run = solver->run;
  // Where the candidates do not bear out the answer as it is, they tell nothing of any other.
  Trial trial = {view, solver, run->policy};
  if (!solver->spec.choices.count || comes_out_otherwise(&trial, explanation, set))
    return (Decider){0};
  for (uint32_t which = solver->spec.first_switch; which < run->policies->switch_count; which++) {
    const Switch *it = &run->policies->switches[which];
    for (uint32_t value = 0; value < MAX_SWITCH_VALUES && it->values[value]; value++) {
      trial.policy = run->policy;
      trial.policy.of[which] = (uint8_t)value;
      if (value != run->policy.of[which] && comes_out_otherwise(&trial, explanation, set))
        return run_decider(run, which, value);
    }
  }
  return (Decider){0};
}
