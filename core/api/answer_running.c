// Requests that load a program and run it.
#include <string.h>

#include "api/answers.h"
#include "base/decode.h"
#include "lang/defined.h"

enum { DEFAULT_FUEL = 20000, MOST_OUTPUT_AT_ONCE = 64 * 1024 * 1024 };

static Buffer from_base64(Arena *arena, const char *text) {
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  Buffer bytes = {.arena = arena};
  uint32_t bits = 0;
  uint32_t count = 0;
  for (; *text; text++) {
    const char *digit = strchr(digits, *text);
    if (!digit) continue;
    bits = (bits << 6 | (uint32_t)(digit - digits)) & 0xFFFF;
    count += 6;
    if (count < 8) continue;
    count -= 8;
    buffer_add(&bytes, &(char){(char)(bits >> count)}, 1);
  }
  return bytes;
}

void answer_decode(Exchange *exchange) {
  Arena *arena = &exchange->session->scratch;
  Buffer bytes = from_base64(arena, get_text(exchange->in, "base64", ""));
  Decoded decoded = decode_text(arena, buffer_text(&bytes), bytes.bytes.count);
  if (!decoded.problem) {
    put_text(exchange->out, "text", decoded.text);
    return;
  }
  Sources sources = {.arena = arena};
  FileId file = sources_add(&sources, get_text(exchange->in, "name", ""), decoded.text, false);
  Diagnostic diagnostic;
  put_diagnostic(&sources, put_array(exchange->out, "diagnostics"), NULL,
                 diagnose_encoding(&diagnostic, file, &decoded));
}

static const char *read_given_file(void *context, Arena *arena, const char *name, size_t *length) {
  const cJSON *file = NULL;
  cJSON_ArrayForEach (file, get_array(((Session *)context)->request, "files")) {
    if (!text_equal(get_text(file, "name", ""), name)) continue;
    const char *text = get_text(file, "text", "");
    *length = strlen(text);
    return text_copy(arena, text, *length);
  }
  return NULL;
}

typedef struct {
  Session *session;
  const char *bytes;
  size_t length;
} Printing;

static void append_output(void *context) {
  const Printing *printing = context;
  buffer_add(&printing->session->printed, printing->bytes, printing->length);
}

// This is called from within the run, so it must fail as the run would.
static void keep_output(void *context, const char *bytes, size_t length) {
  Session *session = context;
  if (session->printed.bytes.count + length > MOST_OUTPUT_AT_ONCE ||
      budget_guard(&session->budget, append_output, &(Printing){session, bytes, length}))
    budget_escape(&session->run.budget, ESCAPE_HEAP);
}

static void read_limits(const cJSON *json, Limits *limits) {
  limits->source = get_count(json, "source", (uint32_t)limits->source);
  limits->calls = get_count(json, "calls", (uint32_t)limits->calls);
  limits->steps = get_count(json, "steps", (uint32_t)limits->steps);
  limits->heap = get_count(json, "heap", (uint32_t)limits->heap);
  // Nesting takes the caller's stack, whose size is not known here, so it can only be lowered.
  uint32_t nesting = get_count(json, "nesting", (uint32_t)limits->nesting);
  if (nesting < limits->nesting) limits->nesting = nesting;
}

// The files with the language's extension for inputs are its inputs, in their order. In a defined
// language, all but the first are.
static void read_surroundings(Exchange *exchange, const Language *language,
                              Surroundings *surroundings) {
  Arena *arena = &exchange->session->scratch;
  const cJSON *files = get_array(exchange->in, "files");
  const cJSON *item = NULL;
  cJSON_ArrayForEach (item, files) {
    const char *name = get_text(item, "name", "");
    const char *text = get_text(item, "text", "");
    const char *dot = strrchr(name, '.');
    bool is_input =
        dot && language->input_extension && text_equal(dot + 1, language->input_extension);
    if (item != files->child && (is_input || language->is_defined))
      vec_push(arena, &surroundings->inputs, (Input){name, text, strlen(text)});
  }
  cJSON_ArrayForEach (item, get_array(exchange->in, "roots")) {
    if (cJSON_IsString(item)) vec_push(arena, &surroundings->roots, item->valuestring);
  }
}

// Tells whether there is a problem. The switches say what would be right.
static bool refuse_settings(Exchange *exchange, const PolicyTable *table, const char *problem) {
  if (!problem) return false;
  refuse(exchange, "%s", problem);
  put_switches(exchange->out, table);
  return true;
}

// Where the switches are the language's own, a wrong setting need not cost the session its program.
static bool read_settings(Exchange *exchange, Program *program) {
  const Language *language = program->language;
  Buffer text = {.arena = &exchange->session->scratch};
  const cJSON *setting = NULL;
  cJSON_ArrayForEach (setting, get_array(exchange->in, "policy")) {
    if (!cJSON_IsString(setting)) {
      refuse(exchange, "`policy` must be a list of strings");
      return false;
    }
    buffer_format(&text, "%s,", setting->valuestring);
  }
  program->options.settings = buffer_text(&text);
  return language->declares_switches ||
         !refuse_settings(exchange, &language->policies,
                          policy_apply(&language->policies, &(Policy){{0}}, text.arena,
                                       program->options.settings));
}

// With a definition, the language's id is no more than a name for it.
bool requested_language(Exchange *exchange, Program *program) {
  const char *id = get_text(exchange->in, "language", languages[0]->id);
  *program = (Program){.language = language_named(id),
                       .options = options_default(get_flag(exchange->in, "record", true)),
                       .name = "",
                       .bytes = ""};
  Surroundings *surroundings = &program->options.surroundings;
  const cJSON *file = NULL;
  cJSON_ArrayForEach (file, get_array(exchange->in, "definition")) {
    const char *text = get_text(file, "text", "");
    vec_push(&exchange->session->scratch, &surroundings->definition,
             (Input){get_text(file, "name", ""), text, strlen(text)});
  }
  if (get_array(exchange->in, "definition")) {
    // By its name, since a build may be without it.
    if (!program->language || !program->language->is_defined)
      program->language = language_named("own");
    vec_push(&exchange->session->scratch, &surroundings->roots, "");
  }
  if (!program->language) refuse(exchange, "there is no language `%s`", id);
  return program->language;
}

bool requested_program(Exchange *exchange, Program *program) {
  Session *session = exchange->session;
  const cJSON *main = cJSON_GetArrayItem(get_array(exchange->in, "files"), 0);
  if (!requested_language(exchange, program)) return false;
  program->name = get_text(main, "name", "main");
  program->bytes = get_text(main, "text", NULL);
  if (!program->bytes) {
    refuse(exchange, "`files` must list at least one `name` and `text`");
    return false;
  }
  program->length = strlen(program->bytes);
  Options *options = &program->options;
  options->builtins = get_flag(exchange->in, "builtins", false);
  options->host = (Host){read_given_file, keep_output, session};
  read_surroundings(exchange, program->language, &options->surroundings);
  read_limits(get(exchange->in, "limits"), &options->limits);
  return read_settings(exchange, program);
}

void put_diagnostics(cJSON *parent, const Run *run) {
  cJSON *diagnostics = put_array(parent, "diagnostics");
  FOR_EACH (Diagnostic *, diagnostic, &run->diagnostics) {
    put_diagnostic(&run->sources, diagnostics, NULL, *diagnostic);
  }
}

static void put_status(Exchange *exchange) {
  static const char *const states[] = {"empty", "rejected", "running", "finished", "failed"};
  Session *session = exchange->session;
  const Run *run = &session->run;
  put_text(exchange->out, "state", states[session->state]);
  put_number(exchange->out, "steps", trace_length(&run->trace));
  put_number(exchange->out, "bytes", trace_length(&run->trace) ? trace_bytes(&run->trace) : 0);
  put_diagnostics(exchange->out, run);
  if (!run->options.recording)
    put_bytes(&session->scratch, exchange->out, "output", buffer_text(&session->printed),
              session->printed.bytes.count);
}

static void answer_with(Exchange *exchange, void (*load)(Session *, const Program *)) {
  const Run *run = &exchange->session->run;
  Program program;
  if (!requested_program(exchange, &program)) return;
  load(exchange->session, &program);
  if (refuse_settings(exchange, run->policies, run->refusal)) return;
  put_status(exchange);
  put_switches(exchange->out, run->policies);
  put_policy(exchange->out, "policy", run->policies, &run->policy);
}

void answer_load(Exchange *exchange) {
  answer_with(exchange, session_load);
}

void answer_check(Exchange *exchange) {
  answer_with(exchange, session_check);
}

void answer_run(Exchange *exchange) {
  session_advance(exchange->session, get_count(exchange->in, "fuel", DEFAULT_FUEL));
  put_status(exchange);
}

void answer_source(Exchange *exchange) {
  FileId file = requested_place(exchange, exchange->in).file;
  if (file)
    put_text(exchange->out, "text", sources_get(&exchange->session->run.sources, file)->text);
  else
    refuse(exchange, "the program has no such file");
}

void answer_desugar(Exchange *exchange) {
  const Run *run = &exchange->session->run;
  Buffer text = {.arena = &exchange->session->scratch};
  if (run->language->desugar)
    run->language->desugar(run, &text);
  else
    buffer_put(&text, sources_get(&run->sources, 1)->text);
  put_text(exchange->out, "text", buffer_text(&text));
}
