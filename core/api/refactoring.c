#include "api/refactoring.h"

#include <string.h>

typedef struct {
  Session *session, *trial;
  Program program;
  Renaming *renaming;
  Refusal *refusal;
  Survey *survey;
  Inputs edited; // By the names that they had.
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

const char *renamed_file(const Renaming *renaming, const Sources *sources, FileId file) {
  return file == renaming->moved_file ? renaming->moved_to : sources_get(sources, file)->name;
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

static Program edited_program(Attempt *attempt) {
  Arena *arena = &attempt->session->scratch;
  const Sources *sources = &attempt->session->run.sources;
  const Edits *edits = &attempt->renaming->edits;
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

static void compare(void *context) {
  Attempt *attempt = context;
  Session *trial = attempt->trial;
  Program edited = edited_program(attempt);
  Comparison it = {&attempt->renaming->edits, &attempt->session->run, &trial->run, attempt->survey,
                   .refusal = attempt->refusal};
  bool has_run = run_through(trial, &edited);
  if (has_error(&trial->run, ERROR_SYNTAX) && !has_error(it.old_run, ERROR_SYNTAX)) {
    rename_refuse_word(it.old_run->syntax, attempt->renaming, attempt->refusal);
    return;
  }
  if (trial->state == STATE_REJECTED || (!has_run && has_error(&trial->run, ERROR_LIMIT))) {
    has_no_new_error(&it);
    return;
  }
  it.changed = survey_of(trial, &attempt->session->scratch);
  attempt->is_safe = preserves_bindings(&it) && has_no_new_error(&it) &&
                     rename_keeps_family(&it, attempt->renaming) && preserves_output(&it);
  if (!attempt->is_safe || !edited.language->check) return;
  // A check also sees the code that does not run.
  session_check(attempt->session, &attempt->program);
  session_check(trial, &edited);
  attempt->is_safe = has_no_new_error(&it);
}

bool try_renaming(Session *session, const Program *program, Span (*locate)(void *context),
                  void *context, Renaming *renaming, Refusal *refusal) {
  Attempt attempt = {session, NULL, *program, renaming, refusal};
  *refusal = (Refusal){0};
  attempt.program.options.recording = !program->language->is_defined;
  attempt.program.options.host.print = NULL;
  if (!run_through(session, &attempt.program)) return false;
  renaming->place = locate(context);
  if (program->language->input_extension) {
    diagnose(&refusal->error, ERROR_REFUSED, renaming->place,
             "the names of a specification cannot be renamed, only those of a program");
    return false;
  }
  attempt.survey = survey_of(session, &session->scratch);
  if (!rename_plan(attempt.survey, session->run.syntax, renaming, refusal)) return false;
  if (!renaming->edits.count) return true;

  attempt.trial = scopewalk_open();
  Escape escape = attempt.trial ? budget_guard(&session->budget, compare, &attempt) : ESCAPE_SYSTEM;
  scopewalk_close(attempt.trial);
  if (escape != ESCAPE_NONE) budget_escape(&session->budget, escape);
  return attempt.is_safe;
}
