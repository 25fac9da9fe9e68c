#include "api/session.h"

#include <stdlib.h>

#include <cJSON.h>

#include "dynsem/machine.h"
#include "lang/defined.h"

// A loop inside built-in code records nothing, so a recorded run also ends after this much fuel for
// each step that it may record.
enum { FUEL_PER_STEP = 20, SLICE = 1000000, VIEW_MEMORY = 768 * 1024 * 1024 };

// A recording of this size sets so much memory aside, and is checked for that after so much fuel.
enum { LARGE_RECORDING = 8 * 1024 * 1024, RESERVE = 16 * 1024 * 1024, FUEL_AT_ONCE = 65536 };

enum { LESSON_STEPS = 2000 }; // See a view's `is_large`.

typedef struct {
  Session *session;
  const Program *program;
  uint32_t fuel;
  Escape escape;
  Span position;
} Job;

const char *scopewalk_version(void) {
  return SCOPEWALK_VERSION;
}

scopewalk_session *scopewalk_open(void) {
  Session *session = calloc(1, sizeof *session);
  if (!session) return NULL;
  session->budget.limit = VIEW_MEMORY;
  session->scratch.budget = session->spare.budget = session->memo.budget = &session->budget;
  return session;
}

// Frees what only a run in progress needs.
static void release_heap(Session *session) {
  arena_release(&session->run.heap);
  free(session->reserve);
  session->reserve = NULL;
}

static void forget_run(Session *session) {
  release_heap(session);
  arena_release(&session->run.scratch);
  arena_release(&session->run.arena);
  arena_release(&session->run.fixed);
  arena_release(&session->memo);
  session->anchors = (AnchorMemo){.arena = &session->memo};
  session->contests = (ContestMemo){.arena = &session->memo};
  arena_release(&session->units.arena);
  session->units = (UnitsMemo){.arena = {&session->budget}};
  session->last_window = (LastWindow){0};
  session->fuel_spent = 0;
  session->state = STATE_EMPTY;
}

void scopewalk_close(scopewalk_session *session) {
  if (!session) return;
  forget_run(session);
  arena_release(&session->scratch);
  arena_release(&session->spare);
  cJSON_free(session->response_text);
  free(session);
}

Options options_default(bool recording) {
  return (Options){.limits = limits_default(recording), .recording = recording};
}

static void report_escape(void *context) {
  const Job *job = context;
  Run *run = &job->session->run;
  if (job->escape == ESCAPE_SYSTEM)
    diagnostic_hint(run_error(run, ERROR_LIMIT, job->position, "the machine is out of memory"),
                    "Does something grow without end?");
  else if (job->escape == ESCAPE_STACK)
    diagnostic_hint(run_error(run, ERROR_LIMIT, job->position,
                              "the program nests too deeply for this browser's stack"),
                    "Give the inner parts names, or use the command line.");
  else
    run_limit(run, job->escape == ESCAPE_STEPS ? LIMIT_STEPS : LIMIT_HEAP, job->position);
}

static Span position_of(const Run *run) {
  Span span = {0};
  if (run->program && run->language->position) span = run->language->position(run);
  for (Step step = trace_length(&run->trace); !span.file && step-- > 0;)
    span = trace_site(&run->trace, step)->span;
  return span.file ? span : (Span){run->sources.files.count ? 1 : 0, 0, 0};
}

// Does the work, and turns a spent budget into a diagnostic. Tells whether the work was completed.
static bool guarded(Job *job, void (*work)(void *)) {
  Session *session = job->session;
  Run *run = &session->run;
  job->escape = budget_guard(&run->budget, work, job);
  if (job->escape == ESCAPE_NONE) return true;
  job->position = position_of(run);
  if (session->state == STATE_REJECTED) run->program = run->definition = NULL;
  if (!run->program) run->machine = NULL;
  release_heap(session);
  run->budget.limit = SIZE_MAX;
  if (budget_guard(&run->budget, report_escape, job) != ESCAPE_NONE && !run->diagnostics.count) {
    session->last_resorts[0] =
        diagnose(&session->last_resort, ERROR_LIMIT, job->position, "the machine is out of memory");
    run->diagnostics.items = session->last_resorts;
    run->diagnostics.count = run->diagnostics.capacity = 1;
  }
  return false;
}

static void parse(void *context) {
  const Job *job = context;
  const Program *program = job->program;
  Run *run = &job->session->run;
  uint64_t steps = run->options.limits.steps;
  graph_init(&run->graph, &run->arena, &run->names, &run->sources);
  run->graph.labels = run->language->labels;
  run->graph.label_count = run->language->label_count;
  trace_init(&run->trace, &run->graph, steps && steps < INT32_MAX ? (uint32_t)steps : INT32_MAX);
  run->trace.muted = !run->options.recording;
  run_set_policies(run, run->policies);
  bool has_others = run->language->is_defined && run->options.surroundings.inputs.count;
  if (run_add_file(run, program->name, program->bytes, program->length) || has_others)
    run->language->parse(run);
  // A text with errors may not have got as far as to declare the switch that is set.
  if (run->language->declares_switches && run->diagnostics.count && !run->knows_switches)
    run->refusal = NULL;
  if (!run->diagnostics.count) trace_emit(&run->trace, (Event){.kind = STEP_START});
}

void session_load(Session *session, const Program *program) {
  forget_run(session);
  Run *run = &session->run;
  uint64_t heap = program->options.limits.heap;
  *run = (Run){.language = program->language,
               .syntax = &program->language->syntax,
               .policies = &program->language->policies,
               .options = program->options,
               .budget = {.limit = heap < SIZE_MAX ? (size_t)heap : SIZE_MAX},
               .arena = {&run->budget},
               .fixed = {&run->budget},
               .heap = {&run->budget},
               .scratch = {&run->budget},
               .names = {&run->arena},
               .sources = {&run->arena}};
  session->state = STATE_REJECTED;
  Job job = {.session = session, .program = program};
  if (guarded(&job, parse) && !run->diagnostics.count) session->state = STATE_RUNNING;
  if (run->refusal) session->state = STATE_EMPTY;
}

const Language *session_describe(Session *session, const Language *language) {
  if (!session || !language->definition) return language;
  Program none = {language, options_default(false), .name = "", .bytes = ""};
  none.options.reads = READS_DEFINITION;
  session_load(session, &none);
  return session->run.definition ? &session->run.definition->language : language;
}

static void check(void *context) {
  Run *run = &((Job *)context)->session->run;
  run->language->check(run);
}

void session_check(Session *session, const Program *program) {
  Program unrecorded = *program;
  unrecorded.options.recording = false;
  unrecorded.options.only_checks = true;
  if (!program->language->check) unrecorded.options.host.print = NULL;
  session_load(session, &unrecorded);
  if (!program->language->check) session_finish(session);
  if (session->state != STATE_RUNNING) return;
  guarded(&(Job){.session = session}, check);
  session->state = session->run.diagnostics.count ? STATE_FAILED : STATE_FINISHED;
}

static void advance(void *context) {
  const Job *job = context;
  Session *session = job->session;
  Run *run = &session->run;
  uint64_t limit = run->options.limits.steps * (run->options.recording ? FUEL_PER_STEP : 1);
  uint32_t fuel = job->fuel;
  if (limit && session->fuel_spent >= limit) budget_escape(&run->budget, ESCAPE_STEPS);
  if (limit && limit - session->fuel_spent < fuel) fuel = (uint32_t)(limit - session->fuel_spent);
  session->fuel_spent += fuel;
  for (uint32_t part = 0; fuel && session->state == STATE_RUNNING; fuel -= part) {
    if (run->options.recording && run->budget.used > LARGE_RECORDING && !session->reserve)
      session->reserve = malloc(RESERVE);
    part = fuel < FUEL_AT_ONCE ? fuel : FUEL_AT_ONCE;
    if (!run->language->advance(run, part)) session->state = STATE_FINISHED;
  }
}

static void record_last_step(void *context) {
  Run *run = &((Job *)context)->session->run;
  run->trace.muted = !run->options.recording;
  if (!run->diagnostics.count) {
    while (run->trace.frame) trace_leave(&run->trace);
    trace_emit(&run->trace, (Event){.kind = STEP_END});
  } else if (run->failure.outcome) {
    trace_fail(&run->trace, run->failure);
  } else {
    SiteId site = graph_add_site(&run->graph, (Site){.span = run->diagnostics.items[0]->span});
    trace_emit(&run->trace, (Event){.kind = STEP_ERROR, .site = site, .scope = run->stopped_in});
  }
}

void session_advance(Session *session, uint32_t fuel) {
  if (session->state != STATE_RUNNING) return;
  Run *run = &session->run;
  Job job = {.session = session, .fuel = fuel ? fuel : 1};
  if (guarded(&job, advance) && session->state == STATE_RUNNING) return;
  session->state = run->diagnostics.count ? STATE_FAILED : STATE_FINISHED;
  release_heap(session);
  run->budget.limit = SIZE_MAX;
  // If even this fails, the recording lacks its last step, and the diagnostic still stands.
  budget_guard(&run->budget, record_last_step, &job);
}

void session_finish(Session *session) {
  while (session->state == STATE_RUNNING) session_advance(session, SLICE);
}

View session_view(Session *session) {
  const Run *run = &session->run;
  Step solved = run->trace.run_begins ? run->trace.run_begins : trace_length(&run->trace);
  return (View){.arena = &session->scratch,
                .spare = &session->spare,
                .trace = &run->trace,
                .graph = &run->graph,
                .narrator =
                    run->trace.run_begins ? &run->machine->narrator : &run->language->narrator,
                .contests = &session->contests,
                .units = &session->units,
                .program = run,
                .has_units = run->definition && run->definition->units.count > 1,
                .is_large = run->definition && solved > LESSON_STEPS,
                .error = run->diagnostics.count ? run->diagnostics.items[0] : NULL};
}
