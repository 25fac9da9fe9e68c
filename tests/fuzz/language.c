// Fuzzes the language that FUZZ_TARGET names: its parser, its checker, its evaluator with
// recording on and off, the views of what it recorded, and the editor services.
#include <stdio.h>
#include <string.h>

#include "api/refactoring.h"
#include "fuzz/fuzz.h"
#include "lang/defined.h"
#include "lang/proposals.h"

enum { VIEWS = 3, SETTINGS_BEFORE_SWITCHES = 2 };

typedef struct {
  const char *bytes;
  size_t length;
} Slice;

typedef struct {
  Slice settings, main, module;
  Buffer printed;
} Case;

// Takes from `rest` what comes before the first `mark`.
static Slice cut(Slice *rest, char mark) {
  const char *found = memchr(rest->bytes, mark, rest->length);
  Slice head = {rest->bytes, found ? (size_t)(found - rest->bytes) : rest->length};
  size_t taken = head.length + (found != NULL);
  *rest = (Slice){rest->bytes + taken, rest->length - taken};
  return head;
}

static uint8_t setting(const Case *input, uint32_t index) {
  return index < input->settings.length ? (uint8_t)(input->settings.bytes[index] - '0') : 0;
}

static const char *read_module(void *context, Arena *arena, const char *name, size_t *length) {
  const Case *input = context;
  (void)name;
  *length = input->module.length;
  return *length ? text_copy(arena, input->module.bytes, *length) : NULL;
}

static void keep_output(void *context, const char *bytes, size_t length) {
  buffer_add(&((Case *)context)->printed, bytes, length);
}

static Options options_of(const Language *language, Case *input) {
  Options options = options_default(true);
  Policy usual = policy_default(&language->policies);
  Buffer settings = {.arena = input->printed.arena};
  options.limits = fuzz_limits();
  // Java's own rules are larger than those allow, and take many steps over the least of classes.
  if (text_equal(language->id, "java"))
    options.limits = (Limits){
        .source = 64 * 1024, .nesting = 40, .calls = 400, .steps = 4000, .heap = 64 * 1024 * 1024};
  options.builtins = setting(input, 0) & 1;
  options.host = (Host){read_module, keep_output, input};
  for (uint32_t i = 0; i < language->policies.switch_count; i++) {
    const Switch *it = &language->policies.switches[i];
    uint32_t count = 1;
    while (count < MAX_SWITCH_VALUES && it->values[count]) count++;
    uint32_t turn = setting(input, SETTINGS_BEFORE_SWITCHES + i);
    buffer_format(&settings, "%s=%s,", it->id, it->values[(usual.of[i] + turn) % count]);
  }
  options.settings = buffer_text(&settings);
  return options;
}

static void ask(Session *session, const char *op, Step step, uint32_t offset) {
  char text[160];
  snprintf(text, sizeof text, "{\"op\": \"%s\", \"step\": %u, \"offset\": %u, \"showAll\": %s}", op,
           step, offset, offset % 4 == 3 ? "true" : "false");
  fuzz_ask(session, text);
}

// The second setting picks a step and a place in the text, so that the fuzzer can steer to them.
static void look_at(Session *session, const Case *input) {
  const Trace *trace = &session->run.trace;
  uint32_t lookups = 0;
  Step untrue = first_untrue_lookup(session, &lookups);
  if (untrue != NO_STEP) fuzz_fail("step %u: the explanation's winner was not used", untrue);
  check_views(session, VIEWS);

  uint32_t pick = setting(input, 1);
  Step step = (Step)((uint64_t)trace_length(trace) * pick / 256);
  uint32_t offset = trace_site(trace, step)->span.from;
  static const char *const ops[] = {"figure", "symbol", "complete", "desugar", "steps", "marks"};
  ask(session, ops[pick % COUNT_OF(ops)], step, offset);
  while (step + 1 < trace_length(trace) && !trace_is_lookup(trace, step)) step++;
  ask(session, "view", step, offset);
  ask(session, "search", step, offset);
}

typedef struct {
  Session *session;
  uint32_t pick;
} Cursor;

static void complete(void *context) {
  const Cursor *it = context;
  Run *run = &it->session->run;
  const Source *source = sources_get(&run->sources, 1);
  View view = session_view(it->session);
  propose(run, &view, source_offset_of_utf16(source, source->length * it->pick / 256));
}

// Completion has to work on a program that does not parse, too.
static void use_grammar(Session *session, Program program, const Case *input) {
  Cursor cursor = {scopewalk_open(), setting(input, 1)};
  program.options.recording = false;
  program.options.reads = READS_DEFINITION;
  session_load(cursor.session, &program);
  if (cursor.session->run.definition) budget_guard(&cursor.session->budget, complete, &cursor);
  scopewalk_close(cursor.session);
  fuzz_ask(session, "{\"op\": \"term\"}");
  fuzz_ask(session, "{\"op\": \"format\"}");
}

typedef struct {
  Session *session;
  const Program *program;
  Span place;
  uint8_t pick;
} Selection;

static Span selected_place(void *context) {
  return ((const Selection *)context)->place;
}

// What is accepted must leave a text that can be made.
static void try_refactoring(void *context) {
  Selection *it = context;
  Refactoring refactoring = {.wanted = it->pick & 1 ? "x" : "fresh"};
  Refusal refusal;
  if ((it->pick & 6 ? try_extraction : try_renaming)(it->session, it->program, selected_place, it,
                                                     &refactoring, &refusal))
    edits_apply(&it->session->scratch, &refactoring.edits, &it->session->run.sources, 1);
}

// The selection is what the chosen step is about, which is often an expression.
static void refactor(const Session *recorded, const Program *program, const Case *input) {
  const Trace *trace = &recorded->run.trace;
  uint8_t pick = setting(input, 1);
  Span place = trace_site(trace, (Step)((uint64_t)trace_length(trace) * pick / 256))->span;
  if (place.file != 1) return;
  Selection selection = {scopewalk_open(), program, place, pick};
  budget_guard(&selection.session->budget, try_refactoring, &selection);
  scopewalk_close(selection.session);
}

// Whatever a definition holds, it must stay within the comments and strings of its model in Coq.
static void check_model(void *context) {
  Run *run = context;
  const char *text = defined_model(run, &run->scratch).text;
  int comments = 0;
  bool is_string = false;
  for (const char *at = text; *at && comments >= 0; at++) {
    is_string ^= *at == '"';
    if (is_string) continue;
    int change = text_starts_with(at, "(*") - text_starts_with(at, "*)");
    comments += change;
    at += change != 0;
    if (comments > 1 || (!comments && (uint8_t)*at >= 0x80))
      fuzz_fail("text has got into the model");
  }
  if (comments || is_string) fuzz_fail("a comment or a string of the model does not end");
}

static void make_model(Program program) {
  Session *session = scopewalk_open();
  program.options.reads = READS_DEFINITION;
  session_load(session, &program);
  if (session->run.definition) budget_guard(&session->run.budget, check_model, &session->run);
  scopewalk_close(session);
}

static const Diagnostic *error_of(const Session *session) {
  return session->run.diagnostics.count ? session->run.diagnostics.items[0] : NULL;
}

// The two runs count their steps differently, so a limit may end only one of them.
static void compare(const Session *recorded, const Session *plain, const Buffer *printed) {
  const Diagnostic *one = error_of(recorded);
  const Diagnostic *other = error_of(plain);
  if ((one && one->code == ERROR_LIMIT) || (other && other->code == ERROR_LIMIT)) return;
  if (!one != !other || (one && one->code != other->code))
    fuzz_fail("recording changed the outcome");
  const Buffer *output = &recorded->run.trace.output;
  if (output->bytes.count != printed->bytes.count ||
      memcmp(buffer_text(output), buffer_text(printed), printed->bytes.count) != 0)
    fuzz_fail("recording changed the output");
}

// The rules come from the input. They get the grammar of a shipped language, and no static rules.
static void define_by_dynsem(Arena *arena, Program *program, Slice rules) {
  Inputs *definition = &program->options.surroundings.definition;
  for (const Input *file = program->language->definition; file->name; file++)
    if (has_extension(file->name, GRAMMAR_EXTENSION)) vec_push(arena, definition, *file);
  vec_push(arena, definition, (Input){"rules.ds", rules.bytes, rules.length});
  program->options.always_collects = true;
}

// The translation is the core's own work, so nothing may be wrong with it but its size.
static void check_translation(const Run *run) {
  const Diagnostic *error = run->diagnostics.count ? run->diagnostics.items[0] : NULL;
  if (error && error->span.file && error->code != ERROR_LIMIT && error->code != ERROR_STUCK &&
      sources_get(&run->sources, error->span.file)->origins)
    fuzz_fail("an error is reported in the translation");
  if (error && run->definition && run->definition->statics && error->code == ERROR_UNSATISFIED &&
      error->span.file == 1)
    fuzz_fail("a constraint of the translation fails without a message");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Arena arena = test_arena();
  Case input = {.module = {(const char *)data, size}, .printed = {.arena = &arena}};
  input.settings = cut(&input.module, '\n');
  input.main = cut(&input.module, '\f');
  bool is_dynsem = text_equal(FUZZ_TARGET, "dynsem");
  bool is_nabl = text_equal(FUZZ_TARGET, "nabl");
  const Language *language = language_named(is_nabl                  ? "own"
                                            : !is_dynsem             ? FUZZ_TARGET
                                            : setting(&input, 0) & 1 ? "imp"
                                                                     : "pcfdef");
  Program program = {language, options_of(language, &input), "main", input.main.bytes,
                     input.main.length};

  Slice term = cut(&input.module, '\f');
  Inputs *definition = &program.options.surroundings.definition;
  if (is_dynsem) {
    define_by_dynsem(&arena, &program, term);
  } else if (language == &own_language) {
    vec_push(&arena, definition, (Input){"grammar.sdf3", term.bytes, term.length});
    Slice names = is_nabl ? cut(&input.module, '\f') : (Slice){0};
    if (is_nabl) vec_push(&arena, definition, (Input){"names.nab", names.bytes, names.length});
    if (input.module.length)
      vec_push(
          &arena, definition,
          (Input){is_nabl ? "types.ts" : "rules.mstx", input.module.bytes, input.module.length});
  } else if (!language->input_extension)
    input.module = (Slice){term.bytes, (size_t)((const char *)data + size - term.bytes)};
  else if (term.length)
    vec_push(&arena, &program.options.surroundings.inputs,
             (Input){"input", term.bytes, term.length});

  Session *recorded = scopewalk_open();
  session_load(recorded, &program);
  bool parsed = recorded->state != STATE_REJECTED;
  session_finish(recorded);
  check_translation(&recorded->run);
  fuzz_ask(recorded, "{\"op\": \"run\"}");
  if (recorded->run.definition && !is_dynsem && !is_nabl) use_grammar(recorded, program, &input);
  if (recorded->run.definition && definition->count) make_model(program);
  if (parsed) {
    look_at(recorded, &input);
    Session *plain = scopewalk_open();
    program.options.recording = false;
    program.options.limits.steps *= 10;
    session_load(plain, &program);
    session_finish(plain);
    compare(recorded, plain, &input.printed);
    session_check(plain, &program);
    fuzz_ask(plain, "{\"op\": \"run\"}");
    scopewalk_close(plain);
    refactor(recorded, &program, &input);
  }
  scopewalk_close(recorded);
  arena_release(&arena);
  return 0;
}
