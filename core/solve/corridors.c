#include "solve/corridors.h"

enum { MOST_PLACES_BESIDE = 32 }; // That can be reached from a passage, other than by its way on.

// What is known of a place.
typedef struct {
  uint64_t key_bits; // Of all its shelves.
  uint32_t next;     // The place that its way on leads to,
  ScopeId to;        // and that place's scope; or 0 if it is no passage.
  uint32_t first_shelf;
  uint8_t shelf_count, label;
  bool is_surveyed;
} Passage;

// There is one for each query of the specification and each filter that its answers meet.
typedef struct {
  Places places;
  VEC(Passage) passages; // By place.
  VEC(uint32_t) shelves;
} Plan;

// The hop that last entered or passed a scope, and the search that it was of.
typedef struct {
  uint32_t search, hop;
} Footprint;

typedef struct Corridors {
  VEC(Plan) plans;
  Map plan_of;               // By query and filter, a place in `plans` plus one.
  VEC(Footprint) footprints; // By scope.
  uint32_t searches;
} Corridors;

typedef struct {
  Guide guide;
  Solver *solver;
  const Formula *query;
  const Filter *filter; // NULL if there is none with a key.
  Plan *plan;           // NULL until it is needed.
} Tour;

// A constraint that has failed can let a closed scope get another edge, so this takes the oldest.
EdgeId corridor_edge_after(const Solver *solver, EdgeId edge) {
  const Graph *graph = &solver->run->graph;
  const Edge *before = graph_edge(graph, edge);
  FOR_LABELLED (id, graph, before->to, before->label) edge = id;
  return edge;
}

static uint32_t number_of(Tour *tour, Place place) {
  Arena *heap = &tour->solver->run->heap;
  Corridors *corridors = tour->solver->corridors;
  if (!tour->plan) {
    const Formula *filter = tour->filter ? tour->filter->formula : tour->query;
    uint32_t *at =
        map_slot(heap, &corridors->plan_of, map_pair(tour->query->number, filter->number));
    if (!*at) {
      vec_push(heap, &corridors->plans, (Plan){0});
      *at = corridors->plans.count;
    }
    tour->plan = &corridors->plans.items[*at - 1];
  }
  uint32_t number = place_number(heap, &tour->plan->places, place);
  if (number == tour->plan->passages.count) vec_push(heap, &tour->plan->passages, (Passage){0});
  return number;
}

static bool add_shelf(Tour *tour, Passage *passage, ScopeId scope, uint32_t label) {
  if (!tour->filter || passage->shelf_count == UINT8_MAX) return false;
  SortedShelf shelf = shelves_sorted(tour->solver, tour->filter, scope, label);
  vec_push(&tour->solver->run->heap, &tour->plan->shelves, shelf.number);
  passage->shelf_count++;
  passage->key_bits |= shelf.key_bits;
  return shelf.number;
}

// Adds the shelves at which paths from a place can end, unless they start with the way on. Tells
// whether that is all that they can ever lead to. A cycle uses up the room.
static bool look_beside(Tour *tour, Passage *passage, Place place, EdgeId way_on, uint32_t *room) {
  Solver *solver = tour->solver;
  const Graph *graph = &solver->run->graph;
  const PathRules *rules = tour->query->rules;
  LabelSet labels = rules_next_labels(rules, place.state, graph_labels_at(graph, place.scope));
  solver->work++;
  if (!(*room)-- || labels & node_at(solver, place.scope)->open) return false;
  if (rules_accept(rules, place.state) &&
      !(tour->filter && shelves_rule_out(solver, tour->filter, place.scope)))
    return false;
  for (; labels; labels &= labels - 1) {
    uint32_t label = least_label(labels);
    PathState state = rules_step(rules, place.state, label);
    EdgeId edge = graph_newest_edge(graph, place.scope, label);
    if (!edge || edge == way_on) continue;
    if (!rules_can_go_on(rules, state)) {
      if (!add_shelf(tour, passage, place.scope, label)) return false;
      continue;
    }
    for (; edge; edge = graph_older_edge(graph, edge))
      if (!look_beside(tour, passage, (Place){graph_edge(graph, edge)->to, state}, 0, room))
        return false;
  }
  return true;
}

// A place is surveyed once, for the label that it is first come to by.
static void survey(Tour *tour, uint32_t number, uint32_t label) {
  const Solver *solver = tour->solver;
  const Graph *graph = &solver->run->graph;
  Plan *plan = tour->plan;
  Place place = plan->places.all.items[number];
  Passage passage = {
      .first_shelf = plan->shelves.count, .label = (uint8_t)label, .is_surveyed = true};
  EdgeId way_on = graph_newest_edge(graph, place.scope, label);
  uint32_t room = MOST_PLACES_BESIDE;
  if (way_on && !graph_older_edge(graph, way_on) &&
      !term_at(&solver->terms, edge_at(solver, way_on)->label)->arity &&
      look_beside(tour, &passage, place, way_on, &room)) {
    passage.to = graph_edge(graph, way_on)->to;
    passage.next = number_of(tour, (Place){passage.to, place.state});
  } else {
    plan->shelves.count = passage.first_shelf;
  }
  plan->passages.items[number] = passage;
}

static bool holds_key(const Tour *tour, const Passage *passage) {
  if (!passage->shelf_count || !may_have_key(passage->key_bits, tour->filter->key)) return false;
  const uint32_t *shelves = tour->plan->shelves.items + passage->first_shelf;
  for (uint32_t i = 0; i < passage->shelf_count; i++)
    if (shelves_hold(tour->solver, shelves[i], tour->filter->key)) return true;
  return false;
}

static bool is_on_path(void *context, const Hop *hops, ScopeId scope) {
  const Corridors *corridors = ((const Tour *)context)->solver->corridors;
  Footprint last = corridors->footprints.items[scope];
  return last.search == corridors->searches && !hops[last.hop].is_left;
}

// Only a hop that leaves its state as it was can be in a corridor, so most never get to a plan.
static void lead(void *context, const Hop *hops, Hop *hop, uint32_t number) {
  Tour *tour = context;
  const Solver *solver = tour->solver;
  Corridors *corridors = solver->corridors;
  Footprint *footprints = corridors->footprints.items;
  Footprint footprint = footprints[hop->scope] = (Footprint){corridors->searches, number};
  if (!number || hop->state != hops[hop->parent].state ||
      term_at(&solver->terms, edge_at(solver, hop->edge)->label)->arity)
    return;
  uint32_t label = graph_edge(&solver->run->graph, hop->edge)->label;
  for (uint32_t at = number_of(tour, (Place){hop->scope, hop->state}); hop->depth < MAX_PATH_LENGTH;
       hop->depth++) {
    if (!tour->plan->passages.items[at].is_surveyed) survey(tour, at, label);
    const Passage *passage = &tour->plan->passages.items[at];
    if (!passage->to || passage->label != label || holds_key(tour, passage)) return;
    // Rule T. The hop itself is not among the others yet.
    Footprint last = footprints[passage->to];
    if (last.search == footprint.search && (last.hop == number || !hops[last.hop].is_left)) return;
    footprints[passage->to] = footprint;
    hop->scope = passage->to;
    at = passage->next;
  }
}

const Guide *corridors_guide(Solver *solver, const PathSet *set, const Asking *asking) {
  Run *run = solver->run;
  if (!solver->corridors) solver->corridors = arena_new(&run->heap, Corridors);
  Corridors *corridors = solver->corridors;
  vec_pad(&run->heap, &corridors->footprints, solver->nodes.count);
  corridors->searches++;
  Tour *tour = arena_new(&run->scratch, Tour);
  *tour = (Tour){.guide = {lead, is_on_path, tour},
                 .solver = solver,
                 .query = constraint_at(solver, set->query)->formula,
                 .filter = asking_narrowest(asking)};
  return &tour->guide;
}
