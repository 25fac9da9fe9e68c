#include "view/lanes.h"

#include "view/navigate.h"

// How many stretches of each activity begin in a cell, less those that ended in the one before.
typedef struct {
  Lanes lanes;
  Step from, until;
  int32_t (*changes)[ACTIVITIES];
} Painter;

static uint32_t lane_count(const Units *units) {
  return units->all.count < MOST_LANES ? units->all.count : MOST_LANES;
}

static void paint(Painter *painter, UnitId unit, Activity activity, Step from, Step until) {
  if (from < painter->from) from = painter->from;
  if (until > painter->until) until = painter->until;
  const Lanes *lanes = &painter->lanes;
  if (unit >= lanes->count || from >= until) return;
  uint32_t first = unit * lanes->cells;
  painter->changes[first + (from - painter->from) / lanes->stride][activity]++;
  painter->changes[first + (until - 1 - painter->from) / lanes->stride + 1][activity]--;
}

static void paint_all(const View *view, Painter *painter) {
  const Units *units = view_units(view);
  for (UnitId id = 0; id < units->all.count; id++)
    paint(painter, id, UNIT_IS_READY, units->all.items[id].born, units->all.items[id].ended);
  FOR_EACH (Pause, pause, &units->pauses)
    paint(painter, pause->unit, pause->promise ? UNIT_IS_DELAYED : UNIT_WAITS, pause->from,
          pause->until);
  for (ScopeId scope = 1; scope < view->graph->scopes.count; scope++) {
    UnitId owner = id_map_get(&units->of_scope, scope);
    FOR_HOLDS (hold, units, scope) {
      if (hold->unit != owner) paint(painter, owner, UNIT_WAITS, hold->from, hold->until);
    }
  }
  // Nobody works at the step that reports an error.
  for (Step step = painter->from; step < painter->until; step++)
    if (trace_event(view->trace, step)->kind != STEP_ERROR)
      paint(painter, id_map_get(&units->of_step, step), UNIT_WORKS, step, step + 1);
}

Lanes lanes_of(const View *view, Step from, uint32_t steps, uint32_t most_cells) {
  Lanes lanes = {.count = lane_count(view_units(view)), .stride = (steps - 1) / most_cells + 1};
  lanes.cells = (steps - 1) / lanes.stride + 1;
  uint32_t total = lanes.count * lanes.cells;
  lanes.activities = arena_array(view->arena, uint8_t, total);
  Painter painter = {lanes, from, from + steps};
  painter.changes = (void *)arena_array(view->arena, int32_t, (total + 1) * ACTIVITIES);
  paint_all(view, &painter);
  int32_t under_way[ACTIVITIES] = {0};
  for (uint32_t cell = 0; cell < total; cell++)
    for (uint32_t activity = 0; activity < ACTIVITIES; activity++) {
      under_way[activity] += painter.changes[cell][activity];
      if (under_way[activity]) lanes.activities[cell] = (uint8_t)activity;
    }
  return lanes;
}

static void add_answers(const View *view, Step step, UnitWaits *waits) {
  const Units *units = view_units(view);
  Map is_listed = {0};
  FOR_EACH (Pause, pause, &units->pauses) {
    if (!pause->promise || step < pause->from || pause->until <= step ||
        (*map_slot(view->arena, &is_listed, map_pair(pause->unit, pause->promise)))++)
      continue;
    vec_push(view->arena, &waits->all,
             (UnitWait){.awaited = FOR_ANSWER,
                        .unit = pause->unit,
                        .other = id_map_get(&units->of_scope, pause->scope),
                        .scope = pause->scope,
                        .labels = label_set(graph_edge(view->graph, pause->promise)->label),
                        .name = site_name(view->graph, graph_site(view->graph, pause->reference))});
  }
}

static void add_closings(const View *view, Step step, UnitWaits *waits) {
  const Units *units = view_units(view);
  Map place_of = {0};
  for (ScopeId scope = 1; scope < view->graph->scopes.count; scope++) {
    UnitId owner = id_map_get(&units->of_scope, scope);
    FOR_HOLDS (hold, units, scope) {
      if (hold->unit == owner || step < hold->from || hold->until <= step) continue;
      uint32_t *place = map_slot(view->arena, &place_of, map_pair(scope, hold->unit));
      vec_reserve(view->arena, &waits->all, waits->all.count + 1);
      if (!*place) {
        waits->all.items[waits->all.count++] = (UnitWait){FOR_CLOSING, owner, hold->unit, scope};
        *place = waits->all.count;
      }
      waits->all.items[*place - 1].labels |= hold->labels;
    }
  }
}

UnitWaits unit_waits_at(const View *view, Step step) {
  UnitWaits waits = {0};
  add_answers(view, step, &waits);
  add_closings(view, step, &waits);
  view->narrator->add_value_waits(view, step, &waits);
  return waits;
}

const Step *next_turns(const View *view, Step step) {
  const Units *units = view_units(view);
  Step *turns = arena_array(view->arena, Step, lane_count(units));
  for (UnitId id = 0; id < lane_count(units); id++) turns[id] = NO_STEP;
  uint32_t steps = trace_length(view->trace);
  for (uint32_t ahead = steps; ahead > 0; ahead--) {
    Step at = (step + ahead) % steps;
    UnitId unit = id_map_get(&units->of_step, at);
    bool takes_over = !at || unit != id_map_get(&units->of_step, at - 1);
    if (takes_over && unit < MOST_LANES && trace_event(view->trace, at)->kind != STEP_ERROR)
      turns[unit] = at;
  }
  return turns;
}
