// Runs each program under tests/language/ and samples/, in each of the modes below, and holds it to
// the expectations in its comments. Files in a folder called `modules` are only there to be
// imported.
//
//   expect: TEXT           the next line of output
//   expect error: CODE     the run fails so; on this very line, if the comment follows code
//   expect message: TEXT   the error's message or hint contains this
//   tab: FILE              a file beside it that is an input, if it has the extension of those
//   definition: FOLDER     the folder beside it that defines its language
//   policy: SETTINGS       what follows is expected under these rules; there can be several
//
// An argument picks the programs whose path contains it.
#include <glob.h>
#include <string.h>

#include "support/support.h"

enum { VIEWED_STEPS = 60 };

typedef struct {
  const char *path, *language, *text;
  const char *policy, *error, *message;
  uint32_t error_line;
  Buffer output;
  Surroundings surroundings;
} Case;

// The rest of the line after `key`, if the line has a comment that starts with it.
static const char *directive(const char *line, const char *key, bool *follows_code) {
  static const char *const openers[] = {"// ", "-- "};
  for (size_t i = 0; i < COUNT_OF(openers); i++) {
    for (const char *at = strstr(line, openers[i]); at; at = strstr(at + 1, openers[i])) {
      if (!text_starts_with(at + 3, key)) continue;
      *follows_code = at > line + strspn(line, " \t");
      at += 3 + strlen(key);
      return at + (*at == ' ');
    }
  }
  return NULL;
}

static void check_outcome(const Case *it, const Trial *trial) {
  const Diagnostic *error = trial_error(trial);
  uint32_t line = error ? span_line(&trial->session->run.sources, error->span) : 0;
  if (error && !text_equal(error_code_name(error->code), it->error ? it->error : ""))
    fail_msg("line %u: error[%s]: %s", line, error_code_name(error->code), error->message);
  if (!error && it->error) fail_msg("expected error[%s]", it->error);
  if (error && it->error_line) assert_int_equal(line, it->error_line);
  if (error && it->message && !strstr(error->message, it->message) &&
      !strstr(error->hint, it->message))
    fail_msg("expected \"%s\" in: %s / %s", it->message, error->message, error->hint);
  assert_string_equal(trial_output(trial), buffer_text(&it->output));
}

static const struct {
  bool recording, builtins, always_collects, uncached;
} modes[] = {{.recording = false},
             {.always_collects = true},
             {.uncached = true},
             {.recording = true},
             {.recording = true, .builtins = true}};

static void run_case(void **state) {
  const Case *it = *state;
  for (size_t mode = 0; mode < COUNT_OF(modes); mode++) {
    Options options = trial_options(it->language, it->policy, modes[mode].recording);
    options.surroundings = it->surroundings;
    options.builtins = modes[mode].builtins;
    options.uncached = modes[mode].uncached;
    options.always_collects = modes[mode].always_collects;
    Trial *trial = trial_run(it->language, it->path, it->text, options);
    check_outcome(it, trial);
    uint32_t lookups = 0;
    assert_int_equal(first_untrue_lookup(trial->session, &lookups), NO_STEP);
    check_views(trial->session, options.builtins ? VIEWED_STEPS / 6 : VIEWED_STEPS);
    trial_free(trial);
  }
}

typedef VEC(struct CMUnitTest) Tests;

static Case *add_case(Arena *arena, Tests *tests, const char *path, const char *text,
                      const char *policy) {
  Case *it = arena_new(arena, Case);
  *it = (Case){path, strrchr(path, '.') + 1, text, policy, .output = {arena}};
  const char *name = text_format(arena, "%s %s", path, policy);
  vec_push(arena, tests, (struct CMUnitTest){name, run_case, NULL, NULL, it});
  return it;
}

static Input input_beside(Arena *arena, const char *path, const char *name) {
  Input input = {
      .name = text_format(arena, "%.*s%s", (int)(strrchr(path, '/') + 1 - path), path, name)};
  input.bytes = read_whole_file(arena, input.name, &input.length);
  assert_non_null(input.bytes);
  return input;
}

static void add_definition(Arena *arena, Inputs *files, const char *path, const char *folder) {
  int above = (int)(strrchr(path, '/') + 1 - path);
  glob_t found;
  assert_int_equal(glob(text_format(arena, "%.*s%s/*", above, path, folder), 0, NULL, &found), 0);
  for (size_t i = 0; i < found.gl_pathc; i++)
    vec_push(arena, files, input_beside(arena, path, found.gl_pathv[i] + above));
  globfree(&found);
}

static void add_program(Arena *arena, Tests *tests, const char *path) {
  size_t length = 0;
  const char *text = read_whole_file(arena, path, &length);
  Case *it = NULL;
  uint32_t number = 1;
  uint32_t first = tests->count;
  const Language *language = language_named(strrchr(path, '.') + 1);
  const char *extension = language->is_defined ? language->extension : language->input_extension;
  Surroundings surroundings = {0};
  for (const char *at = text; *at; at += length + (at[length] == '\n'), number++) {
    length = strcspn(at, "\n");
    const char *line = text_copy(arena, at, length);
    bool follows_code = false;
    const char *tab = directive(line, "tab:", &follows_code);
    if (tab && extension && text_equal(strrchr(tab, '.') + 1, extension))
      vec_push(arena, &surroundings.inputs, input_beside(arena, path, tab));
    const char *folder = directive(line, "definition:", &follows_code);
    if (folder) add_definition(arena, &surroundings.definition, path, folder);
    const char *policy = directive(line, "policy:", &follows_code);
    const char *output = directive(line, "expect:", &follows_code);
    const char *message = directive(line, "expect message:", &follows_code);
    const char *error = directive(line, "expect error:", &follows_code);
    if (policy || (!it && (output || error)))
      it = add_case(arena, tests, path, text, policy ? policy : "");
    if (!it) continue;
    if (output) buffer_format(&it->output, "%s\n", output);
    if (message) it->message = message;
    if (error) it->error = error;
    if (error && follows_code) it->error_line = number;
  }
  if (!it) add_case(arena, tests, path, text, "");
  for (; first < tests->count; first++)
    ((Case *)tests->items[first].initial_state)->surroundings = surroundings;
}

int main(int count, char **words) {
  Arena arena = test_arena();
  Tests tests = {0};
  glob_t found;
  glob("tests/language/*/*.*", 0, NULL, &found);
  glob("tests/language/*/*/*.*", GLOB_APPEND, NULL, &found);
  glob("samples/*/[0-9][0-9]-*.*", GLOB_APPEND, NULL, &found);
  for (size_t i = 0; i < found.gl_pathc; i++) {
    const char *path = found.gl_pathv[i];
    bool picked = count < 2 || strstr(path, words[1]);
    if (picked && !strstr(path, "/modules/") && language_named(strrchr(path, '.') + 1))
      add_program(&arena, &tests, path);
  }
  int failures =
      tests.count ? _cmocka_run_group_tests("programs", tests.items, tests.count, NULL, NULL) : 1;
  globfree(&found);
  arena_release(&arena);
  return failures != 0;
}
