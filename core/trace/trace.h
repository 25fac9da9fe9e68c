// The recording of a run: one small event a step, the values written to declarations, and the
// output. It is only ever appended to, and the state at any step is read off it without replay.
//
// To record a step, change the graph first and then call trace_emit(): all that was added since
// the step before is born at this one.
#pragma once

#include "base/text.h"
#include "trace/objects.h"

typedef enum {
  STEP_START,
  STEP_OBJECT,  // `scope` is a new object's.
  STEP_SCOPE,   // `scope` is new.
  STEP_LINK,    // `a` is a new edge.
  STEP_DECLARE, // `scope` has new declarations; `a` may be one.
  STEP_CHECK,
  STEP_LOOKUP, // `site` is a reference in `scope`; `a` is the declaration that the evaluator used.
  STEP_CALL,   // `scope` is the callee's. See trace_call().
  STEP_RETURN, // Has a datum. See trace_return().
  STEP_WRITE,  // `a` is the declaration written to.
  STEP_OUTPUT, // The output from byte `a` to byte `b`.
  STEP_NOTE,
  STEP_ERROR,
  STEP_END,
  STEP_KINDS,
} StepKind;

// What came of the query that a step is about. queries.h has the whole record.
typedef enum {
  QUERY_NONE,
  QUERY_ANSWERED,
  QUERY_DELAYED, // The graph was not complete enough to tell.
  QUERY_FAILED,
  QUERY_RAISED, // It failed, and the run goes on with an exception.
} QueryOutcome;

const char *step_kind_name(StepKind kind);

// A value of any language, as much of it as is needed to show it.
typedef enum {
  DATUM_NONE,
  DATUM_NUMBER,
  DATUM_INTEGER,
  DATUM_WORD,   // A name, shown as it is: true, block.
  DATUM_TYPE,   // A word that is a type, so that a declaration reads `n : int`, not `n = int`.
  DATUM_STRING, // The start of a string, shown in quotes.
  DATUM_SCOPE,  // An object or a closure: its scope, after a word if there is one.
} DatumKind;

typedef union {
  double number;
  int64_t integer;
  uint32_t string; // A place in the trace's strings.
  struct {
    Name word;
    ScopeId scope;
  };
} DatumBits;

typedef struct {
  DatumKind kind;
  DatumBits as;
} Datum;

typedef struct {
  uint8_t kind;
  uint8_t rule; // The language's own: which of its rules this step applies.
  uint8_t datum_kind;
  uint8_t query; // A QueryOutcome.
  SiteId site;
  ScopeId scope;
  Step frame; // The call that this step is part of, or 0.
  union {
    struct {
      uint32_t a, b; // The language's own, where the kind does not say.
    };
    DatumBits datum;
  };
} Event;

typedef struct {
  Step step;
  uint32_t previous; // The declaration's write before this one,
  uint32_t leap; // and one much earlier, so that finding a step's value need not visit them all.
  uint16_t since_leap;
  uint8_t kind;
  DatumBits as;
} Write;

typedef struct {
  Graph *graph;
  LOG(Event) events;
  LOG(Write) writes;
  VEC(Step) prints; // The output steps.
  Buffer output, strings;
  ObjectNames objects;
  Step frame;
  Step run_begins; // In a language that is solved and then run, the run's first step; else 0.
  uint32_t limit;  // A step beyond this many escapes with ESCAPE_STEPS.
  bool muted;      // Steps are dropped, so what is built meanwhile is there from the next step on.
} Trace;

void trace_init(Trace *trace, Graph *graph, uint32_t limit);

// Appends a step. Its `frame` is filled in, and so is a lookup's `query` if that is left out.
Step trace_emit(Trace *trace, Event event);

// A call step opens a frame, which is known by that step; the step's `a` is how many frames are
// then open, and `b` the caller's frame. A return step, or trace_leave() without a step, closes the
// innermost frame and ends its scope.
Step trace_call(Trace *trace, uint8_t rule, SiteId call_site, ScopeId callee);
void trace_return(Trace *trace, uint8_t rule, SiteId site, Datum result);
void trace_leave(Trace *trace);

// Gives a declaration a value from the next step on. It is not itself a step.
void trace_write(Trace *trace, DeclarationId declaration, Datum value);

// An output step.
void trace_print(Trace *trace, SiteId site, ScopeId scope, const char *bytes, size_t length);

Datum trace_string(Trace *trace, const char *bytes, size_t length);

static inline Datum datum_word(Name word) {
  return (Datum){DATUM_WORD, {.word = word}};
}

static inline Datum datum_type(Name word) {
  return (Datum){DATUM_TYPE, {.word = word}};
}

static inline Datum datum_scope(Name word, ScopeId scope) {
  return (Datum){DATUM_SCOPE, {.word = word, .scope = scope}};
}

static inline Event event_with_datum(Event event, Datum datum) {
  event.datum_kind = (uint8_t)datum.kind;
  event.datum = datum.as;
  return event;
}

static inline Datum event_datum(const Event *event) {
  return (Datum){(DatumKind)event->datum_kind, event->datum};
}

static inline uint32_t trace_length(const Trace *trace) {
  return trace->events.count;
}

static inline const Event *trace_event(const Trace *trace, Step step) {
  return log_at(&trace->events, step);
}

static inline const Site *trace_site(const Trace *trace, Step step) {
  return graph_site(trace->graph, trace_event(trace, step)->site);
}

uint32_t trace_depth(const Trace *trace, Step step);
Datum trace_value(const Trace *trace, DeclarationId declaration, Step step);
Step trace_written_at(const Trace *trace, DeclarationId declaration, Step step); // 0 if never.
uint32_t trace_output_length(const Trace *trace, Step step);
size_t trace_bytes(const Trace *trace);
