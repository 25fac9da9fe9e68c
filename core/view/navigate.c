#include "view/navigate.h"

#include <string.h>

#include "view/contest.h"

typedef struct {
  const View *view;
  Contests contests;
  Step from;
  const Spans *lines;
} Scan;

static const Span *line_of(const Scan *scan, Step step) {
  Span span = trace_site(scan->view->trace, step)->span;
  FOR_EACH (Span, line, scan->lines) {
    if (span_touches(*line, span.file, span.from)) return line;
  }
  return NULL;
}

// A run stops at a breakpoint when it comes to the line, and not at each step while it stays there.
static bool enters_breakpoint(const Scan *scan, Step step) {
  const Span *line = line_of(scan, step);
  return line && (step == 0 || line_of(scan, step - 1) != line ||
                  trace_event(scan->view->trace, step)->kind == STEP_SCOPE);
}

static bool meets(Scan *scan, Step step, Goal goal) {
  const Trace *trace = scan->view->trace;
  StepKind kind = trace_event(trace, step)->kind;
  switch (goal) {
  case GOAL_LOOKUP: return trace_is_lookup(trace, step);
  case GOAL_CONTESTED: return is_contested(&scan->contests, step);
  case GOAL_OBJECT: return kind == STEP_OBJECT;
  case GOAL_OUTPUT: return kind == STEP_OUTPUT;
  case GOAL_ERROR: return kind == STEP_ERROR;
  case GOAL_BREAKPOINT: return enters_breakpoint(scan, step);
  case GOAL_OVER:
  case GOAL_OUT: break;
  }
  // A call step is inside the frame that it opens, so to step over it is to step out of that.
  bool leave = goal == GOAL_OUT || trace_event(trace, scan->from)->kind == STEP_CALL;
  uint32_t depth = trace_depth(trace, step) - (kind == STEP_CALL && leave && step > scan->from);
  return depth + leave <= trace_depth(trace, scan->from) || step + 1 == trace_length(trace);
}

Step find_step(const View *view, Step from, Goal goal, bool backward, const Spans *lines) {
  Scan scan = {.view = view, .contests = {.view = view}, .from = from, .lines = lines};
  // Counting down from 0 wraps round to beyond the end.
  Step stride = backward ? (Step)-1 : 1;
  for (Step step = from + stride; step < trace_length(view->trace); step += stride)
    if (meets(&scan, step, goal)) return step;
  return NO_STEP;
}

Step find_opening_in(const View *view, FileId file) {
  Contests contests = {.view = view};
  Step contested = NO_STEP;
  Step last = NO_STEP;
  uint32_t contested_at = UINT32_MAX;
  uint32_t last_at = 0;
  for (Step step = 0; step < trace_length(view->trace); step++) {
    if (!trace_is_lookup(view->trace, step)) continue;
    const Site *site = trace_site(view->trace, step);
    Span span = site->span;
    if (span.file != file || (site->decided_at && site->decided_at != step)) continue;
    if (span.from >= last_at) {
      last = step;
      last_at = span.from;
    }
    if (span.from < contested_at && is_contested(&contests, step)) {
      contested = step;
      contested_at = span.from;
    }
  }
  return contested == NO_STEP ? last : contested;
}

Marks find_marks(const View *view, uint32_t buckets) {
  static const Goal goals[] = {GOAL_OBJECT, GOAL_CONTESTED, GOAL_OUTPUT, GOAL_ERROR};
  uint32_t length = trace_length(view->trace);
  uint32_t size = length / buckets + 1;
  Step unmarked_from[COUNT_OF(goals)] = {0};
  Scan scan = {.view = view, .contests = {.view = view}};
  Marks marks = {0};
  for (Step step = 0; step < length; step++) {
    for (size_t i = 0; i < COUNT_OF(goals); i++) {
      if (step < unmarked_from[i] || !meets(&scan, step, goals[i])) continue;
      vec_push(view->arena, &marks, (Mark){step, goals[i]});
      unmarked_from[i] = step - step % size + size;
    }
  }
  return marks;
}

static const char raising_lookup[] = "raising-lookup";

const char *anchor_kind_name(Anchor anchor) {
  return anchor.raises ? raising_lookup : step_kind_name(anchor.kind);
}

Anchor anchor_of_kind(const char *name) {
  if (text_equal(name, raising_lookup)) return (Anchor){.kind = STEP_LOOKUP, .raises = true};
  Anchor anchor = {0};
  while (anchor.kind < STEP_KINDS && !text_equal(step_kind_name(anchor.kind), name)) anchor.kind++;
  return anchor;
}

static bool is_at(const View *view, Step step, Anchor anchor) {
  const Event *event = trace_event(view->trace, step);
  if (event->kind != anchor.kind || (event->query == QUERY_RAISED) != anchor.raises) return false;
  Span span = graph_site(view->graph, event->site)->span;
  return span.file == anchor.file && span.from == anchor.offset;
}

Anchor anchor_of(const View *view, AnchorMemo *memo, Step step) {
  Span span = trace_site(view->trace, step)->span;
  const Event *event = trace_event(view->trace, step);
  Anchor anchor = {.kind = event->kind,
                   .raises = event->query == QUERY_RAISED,
                   .file = span.file,
                   .offset = span.from};
  uint64_t key =
      map_pair(2 * (anchor.file * STEP_KINDS + anchor.kind) + anchor.raises, anchor.offset);
  Step counted = map_get(&memo->steps, key); // The count is of the steps before this one.
  anchor.nth = map_get(&memo->counts, key);
  for (; counted <= step; counted++) anchor.nth += is_at(view, counted, anchor);
  for (; counted > step + 1; counted--) anchor.nth -= is_at(view, counted - 1, anchor);
  uint32_t *count = map_slot(memo->arena, &memo->counts, key);
  map_put(memo->arena, &memo->steps, key, counted);
  *count = anchor.nth;
  return anchor;
}

Step anchor_locate(const View *view, Anchor anchor, bool *exact) {
  Step last_match = NO_STEP;
  Step nearest = NO_STEP;
  uint32_t least_distance = UINT32_MAX;
  uint32_t count = 0;
  *exact = false;
  for (Step step = 0; step < trace_length(view->trace) && !*exact; step++) {
    if (is_at(view, step, anchor)) {
      last_match = step;
      *exact = ++count == anchor.nth;
    }
    Span span = trace_site(view->trace, step)->span;
    uint32_t distance =
        span.from > anchor.offset ? span.from - anchor.offset : anchor.offset - span.from;
    if (span.file == anchor.file && distance < least_distance) {
      least_distance = distance;
      nearest = step;
    }
  }
  return last_match != NO_STEP ? last_match : nearest;
}

static uint32_t mix(uint32_t hash, uint32_t value) {
  return hash_word(map_pair(hash, value) + 1);
}

// Built-in text can differ between runs, so a place in it counts as just "built in".
static uint32_t mix_span(const View *view, uint32_t hash, Span span) {
  return view_is_builtin(view, span) ? mix(hash, 0) : mix(mix(hash, span.file), span.from);
}

uint32_t step_fingerprint(const View *view, Step step) {
  const Event *event = trace_event(view->trace, step);
  uint32_t hash = mix_span(view, event->kind, trace_site(view->trace, step)->span);
  if (event->kind == STEP_LOOKUP || event->kind == STEP_WRITE) {
    hash = mix_span(view, hash, declaration_site(view->graph, event->a)->span);
    const char *value = value_by_number(view, event->a, step);
    if (value) hash = mix(hash, hash_bytes(value, strlen(value)));
  }
  if (event->kind == STEP_OUTPUT)
    hash = mix(hash, hash_bytes(buffer_text(&view->trace->output) + event->a, event->b - event->a));
  if (event->kind == STEP_ERROR && view->error) hash = mix(hash, view->error->code);
  return hash;
}
