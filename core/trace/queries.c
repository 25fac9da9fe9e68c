#include "trace/queries.h"

static Event event_of(StepKind kind, QueryRecord query, uint32_t a) {
  return (Event){.kind = (uint8_t)kind,
                 .query = (uint8_t)query.outcome,
                 .site = query.site,
                 .scope = query.scope,
                 .a = a,
                 .b = query.own};
}

Step trace_ask(Trace *trace, uint8_t rule, QueryRecord query) {
  Event event = query.outcome == QUERY_DELAYED ? event_of(STEP_NOTE, query, query.awaited)
                                               : event_of(STEP_LOOKUP, query, query.answer);
  event.rule = rule;
  return trace_emit(trace, event);
}

void trace_reject(Trace *trace, Step step) {
  Event *event = log_at(&trace->events, step);
  event->query = QUERY_FAILED;
  event->a = 0;
}

void trace_settle(Trace *trace, Step step, DeclarationId answer) {
  Event *event = log_at(&trace->events, step);
  if (answer) event->query = QUERY_ANSWERED;
  event->a = answer;
}

void trace_fail(Trace *trace, QueryRecord query) {
  query.outcome = QUERY_FAILED;
  trace_emit(trace, event_of(STEP_ERROR, query, query.step));
}

QueryRecord trace_query(const Trace *trace, Step step) {
  const Event *event = trace_event(trace, step);
  if (event->query == QUERY_NONE) return (QueryRecord){0};
  if (event->kind == STEP_ERROR && event->a) return trace_query(trace, event->a);
  return (QueryRecord){.outcome = event->query,
                       .step = step,
                       .site = event->site,
                       .scope = event->scope,
                       .answer = event->query == QUERY_ANSWERED ? event->a : 0,
                       .awaited = event->query == QUERY_DELAYED ? event->a : 0,
                       .own = event->b};
}

QueryRecord trace_failure_at(const Trace *trace, Span span) {
  for (Step step = trace_length(trace); step-- > 0;)
    if (trace_event(trace, step)->query == QUERY_FAILED &&
        span_equal(trace_site(trace, step)->span, span))
      return trace_query(trace, step);
  return (QueryRecord){0};
}
