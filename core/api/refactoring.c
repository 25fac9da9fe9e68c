#include "api/refactoring.h"

#include <string.h>

#include "refactor/extract.h"
#include "refactor/identifiers.h"

typedef struct {
  Session *session, *trial;
  Program program;
  Refactoring *refactoring;
  Refusal *refusal;
  Survey *survey;
  Inputs edited;     // By the names that they had.
  const Move *move;  // For an extraction.
  Buffer printed[2]; // By the two runs, if they are not recorded.
  bool is_safe;
} Attempt;

static Survey *survey_of(Session *session, Arena *arena) {
  View *view = arena_new(arena, View);
  *view = session_view(session);
  view->arena = arena;
  Survey *survey = arena_new(arena, Survey);
  survey->view = view;
  const Language *language = session->run.language;
  (language->survey ? language->survey : survey_bindings)(survey);
  return survey;
}

const char *renamed_file(const Refactoring *refactoring, const Sources *sources, FileId file) {
  return file == refactoring->moved_file ? refactoring->moved_to : sources_get(sources, file)->name;
}

static Input as_edited(const Attempt *attempt, Input input) {
  FOR_EACH (Input, it, &attempt->edited) {
    if (text_equal(it->name, input.name)) return *it;
  }
  return input;
}

static const char *read_edited(void *context, Arena *arena, const char *name, size_t *length) {
  const Attempt *attempt = context;
  const Host *host = &attempt->program.options.host;
  Input input = as_edited(attempt, (Input){.name = name});
  *length = input.length;
  if (input.bytes) return input.bytes;
  return host->read ? host->read(host->context, arena, name, length) : NULL;
}

static void keep_output(void *context, const char *bytes, size_t length) {
  buffer_add(context, bytes, length);
}

// A defined language is not recorded, and is given all its files.
static void listen_to(Program *program, Buffer *printed, Arena *arena) {
  *printed = (Buffer){.arena = arena};
  if (program->language->is_defined) program->options.host = (Host){NULL, keep_output, printed};
}

static Program edited_program(Attempt *attempt) {
  Arena *arena = &attempt->session->scratch;
  const Sources *sources = &attempt->session->run.sources;
  const Edits *edits = &attempt->refactoring->edits;
  attempt->edited.count = 0;
  for (FileId file = 1; file <= sources->files.count; file++) {
    if (!edits_in(edits, file).count) continue;
    const char *text = edits_apply(arena, edits, sources, file);
    const char *name = text_format(arena, "%s", sources_get(sources, file)->name);
    vec_push(arena, &attempt->edited, (Input){name, text, strlen(text)});
  }
  Program program = attempt->program;
  Input main = as_edited(attempt, (Input){program.name, program.bytes, program.length});
  program.bytes = main.bytes;
  program.length = main.length;
  program.options.host = (Host){read_edited, NULL, attempt};
  listen_to(&program, &attempt->printed[1], arena);
  program.options.surroundings.inputs = (Inputs){0};
  FOR_EACH (Input, input, &attempt->program.options.surroundings.inputs)
    vec_push(arena, &program.options.surroundings.inputs, as_edited(attempt, *input));
  return program;
}

// Gives false if the program cannot be surveyed. In a language whose run is its check, what comes
// after an error may not have been looked at.
static bool run_through(Session *session, const Program *program) {
  session_load(session, program);
  session_finish(session);
  return session->state == STATE_FINISHED ||
         (session->state == STATE_FAILED && program->language->check);
}

static bool has_error(const Run *run, ErrorCode code) {
  FOR_EACH (Diagnostic *, error, &run->diagnostics) {
    if ((*error)->code == code) return true;
  }
  return false;
}

static bool has_no_new_error(const Comparison *it) {
  return brings_no_error(it, it->old_run->diagnostics.items, it->old_run->diagnostics.count);
}

static Comparison comparison_of(const Attempt *attempt) {
  const Run *runs[] = {&attempt->session->run, &attempt->trial->run};
  Comparison it = {
      &attempt->refactoring->edits, runs[0], runs[1], attempt->survey, .refusal = attempt->refusal,
      .move = attempt->move};
  for (int i = 0; i < 2; i++)
    it.outputs[i] =
        attempt->program.options.recording ? &runs[i]->trace.output : &attempt->printed[i];
  return it;
}

static void compare_runs(Attempt *attempt) {
  Session *trial = attempt->trial;
  const Refactoring *refactoring = attempt->refactoring;
  Program edited = edited_program(attempt);
  Comparison it = comparison_of(attempt);
  bool has_run = run_through(trial, &edited);
  if (has_error(&trial->run, ERROR_SYNTAX) && !has_error(it.old_run, ERROR_SYNTAX)) {
    if (it.move)
      refuse_word(it.old_run->syntax, refactoring->wanted, refactoring->place, it.refusal);
    else
      rename_refuse_word(it.old_run->syntax, refactoring, it.refusal);
    return;
  }
  if (trial->state == STATE_REJECTED || (!has_run && has_error(&trial->run, ERROR_LIMIT))) {
    has_no_new_error(&it);
    return;
  }
  it.changed = survey_of(trial, &attempt->session->scratch);
  attempt->is_safe = preserves_bindings(&it) && has_no_new_error(&it) &&
                     (it.move ? extract_binds(&it) : rename_keeps_family(&it, refactoring)) &&
                     preserves_output(&it);
}

// A check also sees the code that does not run. It takes the place of the run that was surveyed.
static void compare_checks(Attempt *attempt) {
  if (!attempt->is_safe || !attempt->program.language->check) return;
  Program edited = edited_program(attempt);
  Comparison it = comparison_of(attempt);
  session_check(attempt->session, &attempt->program);
  session_check(attempt->trial, &edited);
  attempt->is_safe = has_no_new_error(&it);
}

static void compare(void *attempt) {
  compare_runs(attempt);
  compare_checks(attempt);
}

// Runs the program as it is, and finds the place in it.
static bool begin(Attempt *attempt, Span (*locate)(void *context), void *context) {
  Options *options = &attempt->program.options;
  *attempt->refusal = (Refusal){0};
  options->recording = !attempt->program.language->is_defined;
  options->only_checks = true;
  options->host.print = NULL;
  listen_to(&attempt->program, &attempt->printed[0], &attempt->session->scratch);
  if (!run_through(attempt->session, &attempt->program)) return false;
  attempt->refactoring->place = locate(context);
  return true;
}

// Does the work with a second session to try things in.
static bool with_trial(Attempt *attempt, void (*work)(void *attempt)) {
  Budget *budget = &attempt->session->budget;
  attempt->trial = scopewalk_open();
  Escape escape = attempt->trial ? budget_guard(budget, work, attempt) : ESCAPE_SYSTEM;
  scopewalk_close(attempt->trial);
  if (escape != ESCAPE_NONE) budget_escape(budget, escape);
  return attempt->is_safe;
}

bool try_renaming(Session *session, const Program *program, Span (*locate)(void *context),
                  void *context, Refactoring *refactoring, Refusal *refusal) {
  Attempt attempt = {session, NULL, *program, refactoring, refusal};
  if (!begin(&attempt, locate, context)) return false;
  if (program->language->input_extension) {
    diagnose(&refusal->error, ERROR_REFUSED, refactoring->place,
             "the names of a specification cannot be renamed, only those of a program");
    return false;
  }
  attempt.survey = survey_of(session, &session->scratch);
  if (!rename_plan(attempt.survey, session->run.syntax, refactoring, refusal)) return false;
  return !refactoring->edits.count || with_trial(&attempt, compare);
}

static Run *fresh_run(void *context) {
  Attempt *attempt = context;
  Program program = attempt->program;
  const Source *first =
      sources_get(&attempt->session->run.sources, attempt->refactoring->place.file);
  Inputs *inputs = &program.options.surroundings.inputs;
  *inputs = (Inputs){0};
  FOR_EACH (Input, input, &attempt->program.options.surroundings.inputs)
    vec_push(&attempt->session->scratch, inputs,
             text_equal(input->name, first->name)
                 ? (Input){program.name, program.bytes, program.length}
                 : *input);
  program.name = first->name;
  program.bytes = first->text;
  program.length = first->length;
  program.options.reads = READS_DEFINITION;
  program.options.host = (Host){0};
  program.options.keeps_only_names = false;
  session_load(attempt->trial, &program);
  return attempt->trial->state == STATE_RUNNING ? &attempt->trial->run : NULL;
}

static bool try_placing(Attempt *attempt, const Extraction *extraction, const Placing *placing) {
  Move *move = arena_new(&attempt->session->scratch, Move);
  *attempt->refusal = (Refusal){0};
  attempt->refactoring->edits = extract_edits(extraction, placing, move);
  attempt->move = move;
  compare_runs(attempt);
  return attempt->is_safe;
}

// What cannot be shared among the occurrences may still do for the selected one. A capture is the
// name's fault, so no worse place is tried after one.
static void extract(void *context) {
  Attempt *attempt = context;
  const Run *run = &attempt->session->run;
  const Refactoring *refactoring = attempt->refactoring;
  Extraction extraction = {refactoring->place,         refactoring->wanted, run->syntax,
                           attempt->survey->view,      fresh_run,           attempt,
                           .refusal = attempt->refusal};
  if (!extract_begin(&extraction)) return;
  if (run->language->extract && !sources_get(&run->sources, refactoring->place.file)->defines)
    run->language->extract(&extraction);
  else
    extract_refuse_language(&extraction, run->definition ? "A definition" : run->language->name);
  FOR_EACH (Placing, placing, &extraction.placings) {
    if (placing->occurrences.count > 1 && try_placing(attempt, &extraction, placing)) break;
    placing->occurrences.count = 1;
    if (try_placing(attempt, &extraction, placing) || attempt->refusal->error.code == ERROR_CAPTURE)
      break;
  }
  compare_checks(attempt);
}

bool try_extraction(Session *session, const Program *program, Span (*locate)(void *context),
                    void *context, Refactoring *refactoring, Refusal *refusal) {
  Attempt attempt = {session, NULL, *program, refactoring, refusal};
  if (!begin(&attempt, locate, context) ||
      (program->language->extract && session->state != STATE_FINISHED))
    return false;
  attempt.survey = survey_of(session, &session->scratch);
  return with_trial(&attempt, extract);
}
