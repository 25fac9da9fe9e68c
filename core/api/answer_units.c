// Compilation units: their part of a step's view, their lanes, and who waits for whom.
#include "api/answers.h"
#include "view/lanes.h"
#include "view/picture/route.h"
#include "view/words.h"

enum { USUAL_CELLS = 400, MOST_CELLS = 2000, WAITS_PER_UNIT = 4, MOST_IN_CYCLE = 60 };

static const char *const activity_names[] = {"idle", "ready", "waits", "delayed", "works"};

static void put_wait(const View *view, cJSON *list, const UnitWait *wait) {
  static const char *const kinds[] = {"answer", "closing", "value"};
  const Units *units = view_units(view);
  cJSON *json = put_object(list, NULL);
  put_text(json, "kind", kinds[wait->awaited]);
  put_number(json, "unit", wait->unit);
  put_text(json, "caption", unit_caption(units, wait->unit));
  put_number(json, "other", wait->other);
  if (wait->scope) put_text(json, "scope", scope_node(view, wait->scope));
  put_text(json, "text", unit_wait_text(view->graph, view->arena, units, wait));
}

static void put_ids(cJSON *parent, const char *key, UnitIds ids) {
  cJSON *list = put_array(parent, key);
  FOR_EACH (UnitId, id, &ids) put_number(list, NULL, *id);
}

static void put_state(const View *view, cJSON *json, ScopeId scope, Step step) {
  const Units *units = view_units(view);
  put_text(json, "state", scope_state_names[scope_state_at(view->graph, units, scope, step)]);
  put_number(json, "owner", id_map_get(&units->of_scope, scope));
  put_ids(json, "sharedWith", sharers_by(view, scope, step));
  cJSON *open = put_object(json, "open");
  for (LabelSet rest = labels_open_at(view->graph, scope, step); rest; rest &= rest - 1)
    put_ids(open, label_name(view, least_label(rest)),
            holders_at(view, scope, least_label(rest), step));
  put_text(json, "brief", scope_state_brief(view, scope, step));
  put_text(json, "text", scope_state_text(view, scope, step));
}

void put_units(const Exchange *exchange, Step step) {
  const View *view = &exchange->view;
  const Units *units = view_units(view);
  if (!units) return;
  cJSON *json = put_object(exchange->out, "units");
  put_number(json, "count", units->all.count);
  cJSON *states = put_object(json, "states");
  FOR_EACH (ScopeId, scope, &exchange->session->last_window.scopes) {
    if (graph_scope(view->graph, *scope)->born <= step)
      put_state(view, put_object(states, scope_node(view, *scope)), *scope, step);
  }
  if (trace_event(view->trace, step)->kind != STEP_ERROR) {
    put_number(json, "working", id_map_get(&units->of_step, step));
    put_text(json, "caption", unit_caption(units, id_map_get(&units->of_step, step)));
  } else if (units->deadlock.all.count) {
    cJSON *cycle = put_array(json, "deadlock");
    for (uint32_t i = 0; i < units->deadlock.all.count && i < MOST_IN_CYCLE; i++)
      put_wait(view, cycle, &units->deadlock.all.items[i]);
    put_number(json, "deadlockLength", units->deadlock.all.count);
  }
}

static void put_stretches(const View *view, cJSON *list, const Lanes *lanes, UnitId unit) {
  const uint8_t *cells = &lanes->activities[(size_t)unit * lanes->cells];
  for (uint32_t from = 0, until = 0; from < lanes->cells; from = until) {
    while (until < lanes->cells && cells[until] == cells[from]) until++;
    if (cells[from] == UNIT_IS_IDLE) continue;
    cJSON *json = put_object(list, NULL);
    put_text(json, "does", activity_names[cells[from]]);
    put_number(json, "from", (uint64_t)from * lanes->stride);
    put_number(json, "until",
               until == lanes->cells ? trace_length(view->trace) : until * lanes->stride);
  }
}

void answer_lanes(Exchange *exchange) {
  const View *view = &exchange->view;
  const Units *units = view_units(view);
  cJSON *list = put_array(exchange->out, "lanes");
  if (!units) return;
  uint32_t cells = get_count(exchange->in, "cells", USUAL_CELLS);
  Lanes lanes = lanes_of(view, 0, trace_length(view->trace),
                         !cells               ? 1
                         : cells < MOST_CELLS ? cells
                                              : MOST_CELLS);
  put_number(exchange->out, "count", units->all.count);
  put_number(exchange->out, "stride", lanes.stride);
  for (UnitId id = 0; id < lanes.count; id++) {
    const CompilationUnit *unit = &units->all.items[id];
    cJSON *json = put_object(list, NULL);
    put_text(json, "caption", unit->caption);
    if (id) put_number(json, "parent", unit->parent);
    put_span(view->graph->sources, json, "span", unit->span);
    put_number(json, "born", unit->born);
    put_stretches(view, put_array(json, "stretches"), &lanes, id);
  }
}

void answer_waits(Exchange *exchange) {
  const View *view = &exchange->view;
  cJSON *list = put_array(exchange->out, "units");
  if (!view_units(view)) return;
  Step step = requested_step(exchange, "step");
  Lanes now = lanes_of(view, step, 1, 1);
  const Step *turns = next_turns(view, step);
  UnitWaits waits = unit_waits_at(view, step);
  for (UnitId id = 0; id < now.count; id++) {
    cJSON *json = put_object(list, NULL);
    put_text(json, "does", activity_names[now.activities[id]]);
    put_step(json, "next", turns[id]);
    cJSON *own = put_array(json, "waits");
    uint32_t count = 0;
    FOR_EACH (UnitWait, wait, &waits.all) {
      if (wait->unit == id && count++ < WAITS_PER_UNIT) put_wait(view, own, wait);
    }
    if (count > WAITS_PER_UNIT) put_number(json, "unlisted", count - WAITS_PER_UNIT);
  }
}
