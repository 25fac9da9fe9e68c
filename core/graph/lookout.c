#include "graph/lookout.h"

// What is known of a place.
typedef struct Sighting {
  uint32_t round; // The latest in which it was visited.
  bool is_clear;
  uint32_t obstacle; // One that a path leads to from here,
  ScopeId newest;    // and the newest scope on that path.
} Sighting;

// A place on the way that is being followed.
typedef struct Outlook {
  uint32_t place;
  ScopeId oldest;  // Of the scopes on the way so far.
  LabelSet labels; // That have yet to be tried.
  EdgeId edge;     // The next with the label that is being tried,
  PathState state; // and the state after that label.
} Outlook;

static uint32_t number_of(Lookout *lookout, Place place) {
  uint32_t number = place_number(lookout->arena, &lookout->places, place);
  if (number == lookout->sightings.count)
    vec_push(lookout->arena, &lookout->sightings, (Sighting){0});
  return number;
}

// Tells each place on the way what lies ahead of it, for as far back as the way is a path.
static Obstacle report(Lookout *lookout, uint32_t obstacle, ScopeId newest) {
  for (uint32_t i = lookout->way.count; i-- > 0;) {
    uint32_t place = lookout->way.items[i].place;
    ScopeId scope = lookout->places.all.items[place].scope;
    uint32_t *round = map_slot(lookout->arena, &lookout->round_on_way, scope);
    if (*round == lookout->round) return (Obstacle){obstacle, false};
    *round = lookout->round;
    if (scope > newest) newest = scope;
    lookout->sightings.items[place].obstacle = obstacle;
    lookout->sightings.items[place].newest = newest;
  }
  return (Obstacle){obstacle, true};
}

static Obstacle enter(Lookout *lookout, Watch watch, Place place) {
  uint32_t number = number_of(lookout, place);
  Sighting *known = &lookout->sightings.items[number];
  if (known->is_clear || known->round == lookout->round) return (Obstacle){0};
  // A known path can be joined to this way if they share no scope. That is sure when all its scopes
  // are older than all of these, as the surroundings of a new scope are.
  ScopeId oldest = lookout->way.count ? vec_last(&lookout->way).oldest : NEVER;
  if (known->obstacle && known->newest < oldest && watch.remains &&
      watch.remains(known->obstacle, watch.context))
    return report(lookout, known->obstacle, known->newest);

  known->round = lookout->round;
  vec_push(lookout->arena, &lookout->visited, number);
  vec_push(lookout->arena, &lookout->way,
           (Outlook){.place = number,
                     .oldest = place.scope < oldest ? place.scope : oldest,
                     .labels = rules_next_labels(lookout->rules, place.state,
                                                 graph_labels_at(lookout->graph, place.scope))});
  uint32_t obstacle = watch.at(lookout->rules, place, watch.context);
  return obstacle ? report(lookout, obstacle, 0) : (Obstacle){0};
}

static void take_up_label(const Lookout *lookout, Outlook *outlook) {
  Place place = lookout->places.all.items[outlook->place];
  uint32_t label = least_label(outlook->labels);
  outlook->labels &= ~label_set(label);
  outlook->state = rules_step(lookout->rules, place.state, label);
  if (rules_can_go_on(lookout->rules, outlook->state))
    outlook->edge = graph_newest_edge(lookout->graph, place.scope, label);
}

// Most queries look into one scope, for a member or for a duplicate, and leave nothing to remember.
static bool stays_at_start(const PathRules *rules) {
  return !rules_can_go_on(rules, automaton_onward(&rules->automaton, PATH_START));
}

Obstacle lookout_find(Lookout *lookout, Watch watch, ScopeId from, uint64_t *work) {
  if (stays_at_start(lookout->rules))
    return (Obstacle){watch.at(lookout->rules, (Place){from, PATH_START}, watch.context), true};
  lookout->round++;
  lookout->way.count = lookout->visited.count = 0;
  Obstacle found = enter(lookout, watch, (Place){from, PATH_START});
  for (; lookout->way.count && !found.id; ++*work) {
    Outlook *outlook = &vec_last(&lookout->way);
    if (outlook->edge) {
      Place next = {graph_edge(lookout->graph, outlook->edge)->to, outlook->state};
      outlook->edge = graph_older_edge(lookout->graph, outlook->edge);
      found = enter(lookout, watch, next);
    } else if (outlook->labels) {
      take_up_label(lookout, outlook);
    } else {
      lookout->way.count--;
    }
  }
  if (found.id) return found;
  FOR_EACH (uint32_t, place, &lookout->visited) lookout->sightings.items[*place].is_clear = true;
  return found;
}
