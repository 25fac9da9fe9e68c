#include "view/units.h"

#include "base/unicode.h"
#include "graph/completeness.h"
#include "view/words.h"

enum { BRIEF_COLUMNS = 18, UNITS_NAMED = 3 };

const char *const scope_state_names[] = {"open", "sharing", "closing", "closed"};

// Each is numbered after its parent, so in a chain each comes straight after it.
static bool are_several(const Units *units) {
  for (UnitId id = 1; units && id < units->all.count; id++)
    if (units->all.items[id].parent != id - 1) return true;
  return false;
}

const Units *view_units(const View *view) {
  UnitsMemo *memo = view->units;
  if (!view->narrator->units) return NULL;
  if (memo->steps == trace_length(view->trace)) return memo->units;
  memo->steps = 0;
  arena_release(&memo->arena);
  const Units *units = view->narrator->units(view, &memo->arena);
  memo->units = are_several(units) ? units : NULL;
  memo->steps = trace_length(view->trace);
  return memo->units;
}

LabelSet labels_open_at(const Graph *graph, ScopeId scope, Step step) {
  LabelSet open = 0;
  for (uint32_t label = 0; label < graph->label_count; label++)
    if (graph_open_promise(graph, scope, label, step)) open |= label_set(label);
  return open;
}

ScopeState scope_state_at(const Graph *graph, const Units *units, ScopeId scope, Step step) {
  if (!labels_open_at(graph, scope, step)) return SCOPE_CLOSED;
  bool may_be_shared = false;
  bool has_been_shared = false;
  FOR_HOLDS (hold, units, scope) {
    if (hold->from > step) continue;
    may_be_shared |= hold->may_share && step < hold->until;
    has_been_shared |= hold->unit != id_map_get(&units->of_scope, scope);
  }
  return !may_be_shared ? SCOPE_CLOSING : has_been_shared ? SCOPE_SHARING : SCOPE_OPEN;
}

// Holds are listed from the newest, and units are wanted from the oldest.
static UnitIds each_once(const View *view, const UnitIds *listed) {
  UnitIds units = {0};
  Map is_taken = {0};
  for (uint32_t i = listed->count; i-- > 0;)
    if (!(*map_slot(view->arena, &is_taken, listed->items[i]))++)
      vec_push(view->arena, &units, listed->items[i]);
  return units;
}

UnitIds holders_at(const View *view, ScopeId scope, uint32_t label, Step step) {
  const Units *units = view_units(view);
  UnitIds listed = {0};
  FOR_HOLDS (hold, units, scope) {
    if (has_label(hold->labels, label) && hold->from <= step && step < hold->until)
      vec_push(view->arena, &listed, hold->unit);
  }
  return each_once(view, &listed);
}

UnitIds sharers_by(const View *view, ScopeId scope, Step step) {
  const Units *units = view_units(view);
  UnitIds listed = {0};
  FOR_HOLDS (hold, units, scope) {
    if (hold->from <= step && hold->unit != id_map_get(&units->of_scope, scope))
      vec_push(view->arena, &listed, hold->unit);
  }
  return each_once(view, &listed);
}

const char *scope_state_brief(const View *view, ScopeId scope, Step step) {
  const char *text = scope_state_names[scope_state_at(view->graph, view_units(view), scope, step)];
  const char *gap = ": ";
  for (LabelSet open = labels_open_at(view->graph, scope, step); open; open &= open - 1) {
    const char *name =
        text_shorten(view->arena, label_name(view, least_label(open)), BRIEF_COLUMNS);
    const char *longer = say(view, "%s%s%s", text, gap, name);
    if (*gap == ' ' && utf8_columns(longer) > BRIEF_COLUMNS)
      return say(view, "%s +%d", text, __builtin_popcountll(open));
    text = longer;
    gap = " ";
  }
  return text;
}

// "A.java, B.java and 12 more"
static const char *units_text(const View *view, UnitIds ids) {
  Buffer text = {.arena = view->arena};
  for (uint32_t i = 0; i < ids.count && i < UNITS_NAMED; i++) {
    if (i) buffer_put(&text, i + 1 < ids.count ? ", " : " and ");
    buffer_put(&text, unit_caption(view_units(view), ids.items[i]));
  }
  if (ids.count > UNITS_NAMED) buffer_format(&text, " and %u more", ids.count - UNITS_NAMED);
  return buffer_text(&text);
}

static const char *owner_caption(const Units *units, ScopeId scope) {
  return unit_caption(units, id_map_get(&units->of_scope, scope));
}

const char *scope_state_text(const View *view, ScopeId scope, Step step) {
  const Units *units = view_units(view);
  Buffer text = {.arena = view->arena};
  UnitIds sharers = sharers_by(view, scope, step);
  buffer_format(&text, "It is owned by %s%s%s, and is %s.", owner_caption(units, scope),
                sharers.count ? ", is shared with " : "", units_text(view, sharers),
                scope_state_names[scope_state_at(view->graph, units, scope, step)]);
  for (LabelSet open = labels_open_at(view->graph, scope, step); open; open &= open - 1)
    buffer_format(&text, " %s is held open by %s.", label_name(view, least_label(open)),
                  units_text(view, holders_at(view, scope, least_label(open), step)));
  return buffer_text(&text);
}

const char *units_on_delay(const View *view, ScopeId scope, uint32_t label, Step step) {
  const Units *units = view_units(view);
  UnitIds holders = holders_at(view, scope, label, step);
  const char *owned = say(view, "That scope is owned by %s", owner_caption(units, scope));
  if (holders.count != 1 || *holders.items != id_map_get(&units->of_scope, scope))
    return say(view, "%s, and %s is held open by %s.", owned, label_name(view, label),
               units_text(view, holders));
  return say(view, "%s, which itself holds %s open%s.", owned, label_name(view, label),
             scope_state_at(view->graph, units, scope, step) < SCOPE_CLOSING
                 ? " and may yet share it with new units"
                 : "");
}

const char *unit_wait_text(const Graph *graph, Arena *arena, const Units *units,
                           const UnitWait *wait) {
  const char *other = unit_caption(units, wait->other);
  if (wait->awaited == FOR_VALUE)
    return text_format(arena, "for %s to bind `%s`", other, wait->name);
  Buffer labels = {.arena = arena};
  for (LabelSet rest = wait->labels; rest; rest &= rest - 1)
    buffer_format(&labels, "%s%s", rest == wait->labels ? "" : ", ",
                  graph->labels[least_label(rest)].name);
  const char *scope = scope_number_in(graph, arena, wait->scope);
  if (wait->awaited == FOR_CLOSING)
    return text_format(arena, "for %s to close %s in %s", other, buffer_text(&labels), scope);
  return text_format(arena, "%sto seek `%s` in %s, open in %s",
                     wait->other == wait->unit ? "" : text_format(arena, "for %s ", other),
                     wait->name, scope, buffer_text(&labels));
}
