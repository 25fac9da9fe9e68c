#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "view/bindings.h"
#include "view/symbols.h"

Arena test_arena(void) {
  static Budget unlimited = {.limit = SIZE_MAX};
  return (Arena){.budget = &unlimited};
}

const char *read_whole_file(Arena *arena, const char *path, size_t *length) {
  FILE *in = fopen(path, "rb");
  if (!in) return NULL;
  Buffer bytes = {.arena = arena};
  char chunk[4096];
  while (!feof(in) && !ferror(in)) buffer_add(&bytes, chunk, fread(chunk, 1, sizeof chunk, in));
  fclose(in);
  *length = bytes.bytes.count;
  return buffer_text(&bytes);
}

static const char *read_module(void *context, Arena *arena, const char *name, size_t *length) {
  (void)context;
  return read_whole_file(arena, name, length);
}

static void keep_output(void *context, const char *bytes, size_t length) {
  buffer_add(&((Trial *)context)->printed, bytes, length);
}

Options trial_options(const char *language, const char *policy, bool recording) {
  assert_non_null(language_named(language));
  Options options = options_default(recording);
  options.settings = policy;
  return options;
}

Trial *trial_run(const char *language, const char *name, const char *text, Options options) {
  Trial *trial = test_calloc(1, sizeof *trial);
  *trial = (Trial){scopewalk_open(), test_arena(), {.arena = &trial->arena}};
  if (!options.host.read) options.host.read = read_module;
  options.host.print = keep_output;
  options.host.context = trial;
  session_load(trial->session, &(Program){.language = language_named(language),
                                          .options = options,
                                          .name = name,
                                          .bytes = text,
                                          .length = strlen(text)});
  if (trial->session->run.refusal) fail_msg("%s", trial->session->run.refusal);
  session_finish(trial->session);
  return trial;
}

Trial *trial_of(const char *language, const char *text) {
  return trial_run(language, "main", text, trial_options(language, "", true));
}

const char *trial_output(const Trial *trial) {
  const Run *run = &trial->session->run;
  return buffer_text(run->options.recording ? &run->trace.output : &trial->printed);
}

const Diagnostic *trial_error(const Trial *trial) {
  const Run *run = &trial->session->run;
  return run->diagnostics.count ? run->diagnostics.items[0] : NULL;
}

void trial_free(Trial *trial) {
  scopewalk_close(trial->session);
  arena_release(&trial->arena);
  test_free(trial);
}

// In a defined language, a click on a name explains just what `names` says of it.
static void check_names(const View *view) {
  NameBindings bindings = name_bindings(view);
  FOR_EACH (NameBinding, binding, &bindings) {
    const Site *use = graph_site(view->graph, binding->use);
    if (!(use->flags & SITE_SETTLED) || binding->status == NAME_UNBOUND) continue;
    View brief = *view;
    brief.arena = brief.spare;
    Symbol symbol = symbol_at(&brief, use->span.file, use->span.from, 0);
    if (graph_site(view->graph, symbol.site)->role == SITE_REFERENCE) {
      assert_int_not_equal(symbol.nearest, NO_STEP);
      const Explanation *explanation = explain(&brief, symbol.nearest);
      SiteId winner = graph_declaration(view->graph, explanation_winner(explanation))->site;
      assert_true(explanation->gave_up || winner == use->binds);
      assert_true(explanation->gave_up || !explanation->status == (use->binds != 0));
      assert_int_equal(symbol.declarations.count, use->binds != 0);
    }
    arena_release(brief.arena);
  }
  arena_release(view->arena);
}

Step first_untrue_lookup(Session *session, uint32_t *count) {
  View view = session_view(session);
  if (session->run.definition && session->run.options.recording) check_names(&view);
  for (Step step = 0; step < trace_length(view.trace); step++) {
    if (!trace_is_lookup(view.trace, step)) continue;
    const Explanation *explanation = explain(&view, step);
    bool agrees = explanation_winner(explanation) == trace_query(view.trace, step).answer ||
                  (explanation->gave_up && !explanation->candidates.count);
    FOR_EACH (Candidate, candidate, &explanation->candidates)
      assert_true((candidate->fate == FATE_CHOSEN) == (candidate->rule == NULL));
    arena_release(view.arena);
    ++*count;
    if (!agrees) return step;
  }
  return NO_STEP;
}

cJSON *request(Session *session, const char *format, ...) {
  char text[4096];
  va_list arguments;
  va_start(arguments, format);
  text_fill(text, sizeof text, format, arguments);
  va_end(arguments);
  for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\'')) *quote = '"';
  cJSON *response = cJSON_Parse(scopewalk_request(session, text));
  assert_non_null(response);
  if (get(response, "error")) fail_msg("%s: %s", text, get_text(response, "error", ""));
  return response;
}

static uint32_t from_environment(const char *name, uint32_t usual) {
  const char *text = getenv(name);
  return text ? (uint32_t)strtoul(text, NULL, 10) : usual;
}

uint32_t case_count(uint32_t usual) {
  return from_environment("CASES", usual);
}

Random random_for(uint32_t case_number) {
  return (Random){map_pair(from_environment("SEED", 2017), case_number)};
}

// SplitMix64.
uint32_t random_below(Random *random, uint32_t limit) {
  uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
  return (uint32_t)((bits ^ bits >> 31) % limit);
}
