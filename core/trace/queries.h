// Query records: what a run asked of the scope graph, at which step, and what came back.
//
// A record takes no room of its own: it is a reading of its step's event. Any step may hold one,
// and any query may fail. A query is always explained on the graph as it stood at the record's own
// step, which for an error that is reported late is not the step of the error.
#pragma once

#include "trace/trace.h"

typedef struct {
  QueryOutcome outcome;
  Step step;     // When it was asked; 0 until it is in the recording.
  SiteId site;   // The reference,
  ScopeId scope; // and where its search starts.
  DeclarationId answer;
  EdgeId awaited; // For a delayed query, the promised edge that could change its answer.
  uint32_t own;   // The language's own. It is the event's `b`.
} QueryRecord;

// Appends the step for a query, and gives it. `rule` is as in an event.
Step trace_ask(Trace *trace, uint8_t rule, QueryRecord query);

// Makes an answered query a failed one, for a language that judges an answer only afterwards.
void trace_reject(Trace *trace, Step step);

// Gives a lookup the answer, or 0, that a language has settled on afterwards.
void trace_settle(Trace *trace, Step step, DeclarationId answer);

// Appends the last step, for an error that is this query's failure. If the query has a step
// already, the error refers to that.
void trace_fail(Trace *trace, QueryRecord query);

// The query that a step is about. Its outcome is QUERY_NONE if there is none.
QueryRecord trace_query(const Trace *trace, Step step);

// The latest query that failed at this place in the text, if any did.
QueryRecord trace_failure_at(const Trace *trace, Span span);

// Whether the step shows a query that has been decided, one way or the other.
static inline bool trace_is_lookup(const Trace *trace, Step step) {
  QueryOutcome outcome = trace_event(trace, step)->query;
  return outcome != QUERY_NONE && outcome != QUERY_DELAYED;
}
