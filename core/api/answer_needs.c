// The request `needs`: some files of a program that are enough for one lookup to come out as it
// does. Each guess is put to the test, by running just those files in a session of their own.
#include "api/answers.h"
#include "lang/defined.h"
#include "view/footing.h"

// What came of a lookup, as a text that is the same in any run where the same comes of it.
static const char *outcome_of(const View *view, Step step) {
  const Explanation *explanation = explain(view, step);
  Buffer text = {.arena = view->arena};
  buffer_format(&text, "%s %s %d\n", names_text(view->graph->names, explanation->name),
                explanation->status ? explanation->status : "",
                trace_site(view->trace, step)->decided_at == step);
  FOR_EACH (Candidate, candidate, &explanation->candidates) {
    Span span = declaration_site(view->graph, candidate->declaration)->span;
    if (candidate->fate == FATE_UNREACHABLE && explanation->truncated) continue;
    buffer_format(&text, "%s %s %u\n", fate_name(candidate->fate),
                  span.file ? sources_get(view->graph->sources, span.file)->name : "", span.from);
  }
  return buffer_text(&text);
}

typedef struct {
  Session *session;
  const char *file, *outcome;
  uint32_t offset;
  bool agrees;
} Rerun;

static void compare(void *context) {
  Rerun *rerun = context;
  View view = session_view(rerun->session);
  FileId file = sources_find(view.graph->sources, rerun->file);
  for (Step step = 0; step < trace_length(view.trace) && !rerun->agrees; step++) {
    Span span = trace_site(view.trace, step)->span;
    if (trace_is_lookup(view.trace, step) && span.file == file && span.from == rerun->offset)
      rerun->agrees = text_equal(outcome_of(&view, step), rerun->outcome);
  }
}

static Program program_within(const Run *run, Arena *arena, const bool *has_file) {
  Program program = {run->language, run->options};
  Options *options = &program.options;
  options->host = (Host){0};
  options->surroundings = (Surroundings){0};
  vec_push(arena, &options->surroundings.roots, "");
  Buffer settings = {.arena = arena};
  for (uint32_t i = 0; i < run->policies->switch_count; i++) {
    const Switch *it = &run->policies->switches[i];
    buffer_format(&settings, "%s=%s,", it->id, it->values[run->policy.of[i]]);
  }
  options->settings = buffer_text(&settings);
  for (FileId file = 1; file <= run->sources.files.count; file++) {
    const Source *source = sources_get(&run->sources, file);
    Input input = {source->name, source->text, source->length};
    if (source->defines) {
      if (!source->origins) vec_push(arena, &options->surroundings.definition, input);
    } else if (has_file[file] && program.name) {
      vec_push(arena, &options->surroundings.inputs, input);
    } else if (has_file[file]) {
      program.name = input.name;
      program.bytes = input.bytes;
      program.length = input.length;
    }
  }
  return program;
}

// Nothing is taken from this session's budget while the other is open, so it is sure to be closed.
static bool is_enough(const Exchange *exchange, Rerun rerun, const bool *has_file) {
  Program program = program_within(&exchange->session->run, exchange->view.arena, has_file);
  rerun.session = scopewalk_open();
  if (!rerun.session) return false;
  session_load(rerun.session, &program);
  session_finish(rerun.session);
  budget_guard(&rerun.session->budget, compare, &rerun);
  scopewalk_close(rerun.session);
  return rerun.agrees;
}

// NULL if it takes them all.
static const bool *files_needed(const Exchange *exchange, Step step) {
  const View *view = &exchange->view;
  const Definition *definition = exchange->session->run.definition;
  Span span = trace_site(view->trace, step)->span;
  if (!definition || !span.file || sources_get(view->graph->sources, span.file)->defines)
    return NULL;
  Rerun rerun = {.file = sources_get(view->graph->sources, span.file)->name,
                 .offset = span.from,
                 .outcome = outcome_of(view, step)};
  Footing footing = footing_of(view, explain(view, step));
  while (footing_size(&footing) < definition->units.count) {
    if (is_enough(exchange, rerun, footing.has_file)) return footing.has_file;
    if (!footing_widen(&footing)) break;
  }
  return NULL;
}

void answer_needs(Exchange *exchange) {
  const Sources *sources = exchange->view.graph->sources;
  Step step = requested_step(exchange, "step");
  if (exchange->session->state == STATE_RUNNING) {
    refuse(exchange, "the run has not ended");
    return;
  }
  if (!trace_is_lookup(exchange->view.trace, step)) {
    refuse(exchange, "step %u is not a lookup", step);
    return;
  }
  const bool *has_file = files_needed(exchange, step);
  cJSON *files = put_array(exchange->out, "files");
  for (FileId file = 1; file <= sources->files.count; file++) {
    const Source *source = sources_get(sources, file);
    if (!source->builtin && !source->defines && (!has_file || has_file[file]))
      put_text(files, NULL, source->name);
  }
}
