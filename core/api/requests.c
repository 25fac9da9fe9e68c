// From the text of a request to the text of its response.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "api/answers.h"
#include "base/c_locale.h"
#include "base/unicode.h"
#include "lang/defined.h"

typedef enum { NEEDS_NOTHING, NEEDS_LOAD, NEEDS_PROGRAM, NEEDS_STEPS } Need;

static const struct {
  const char *op;
  void (*answer)(Exchange *exchange);
  Need need;
} requests[] = {
    {"languages", answer_languages, NEEDS_NOTHING},
    {"decode", answer_decode, NEEDS_NOTHING},
    {"load", answer_load, NEEDS_NOTHING},
    {"check", answer_check, NEEDS_NOTHING},
    {"rename", answer_rename, NEEDS_NOTHING},
    {"extract", answer_extract, NEEDS_NOTHING},
    {"run", answer_run, NEEDS_LOAD},
    {"source", answer_source, NEEDS_LOAD},
    {"desugar", answer_desugar, NEEDS_PROGRAM},
    {"names", answer_names, NEEDS_PROGRAM},
    {"view", answer_view, NEEDS_STEPS},
    {"figure", answer_figure, NEEDS_STEPS},
    {"steps", answer_steps, NEEDS_STEPS},
    {"explain", answer_explain, NEEDS_STEPS},
    {"search", answer_search, NEEDS_STEPS},
    {"whyNot", answer_why_not, NEEDS_STEPS},
    {"needs", answer_needs, NEEDS_STEPS},
    {"lanes", answer_lanes, NEEDS_STEPS},
    {"waits", answer_waits, NEEDS_STEPS},
    {"find", answer_find, NEEDS_STEPS},
    {"marks", answer_marks, NEEDS_STEPS},
    {"locate", answer_locate, NEEDS_STEPS},
    {"fingerprints", answer_fingerprints, NEEDS_STEPS},
    {"symbol", answer_symbol, NEEDS_STEPS},
    {"complete", answer_complete, NEEDS_STEPS},
#ifndef FIRST_LANGUAGE_ALONE // These are about definitions.
    {"define", answer_define, NEEDS_NOTHING},
    {"coq", answer_coq, NEEDS_NOTHING},
    {"propose", answer_propose, NEEDS_NOTHING},
    {"term", answer_term, NEEDS_PROGRAM},
    {"format", answer_format, NEEDS_PROGRAM},
#endif
};

Step requested_step(const Exchange *exchange, const char *key) {
  Step step = get_count(exchange->in, key, 0);
  Step last = trace_length(exchange->view.trace) - 1;
  return step < last ? step : last;
}

Span requested_place(const Exchange *exchange, const cJSON *object) {
  const Sources *sources = &exchange->session->run.sources;
  const char *name = get_text(object, "file", NULL);
  FileId file = name ? sources_find(sources, name) : sources->files.count > 0;
  if (!file) return (Span){0};
  const Source *source = sources_get(sources, file);
  uint32_t offset =
      get(object, "offset")
          ? source_offset_of_utf16(source, get_count(object, "offset", 0))
          : source_offset_at(source, get_count(object, "line", 1), get_count(object, "column", 1));
  return (Span){file, offset, offset};
}

// The code unit of the \uXXXX escape at `text`, or -1.
static long escape_at(const char *text) {
  char digits[5] = {0};
  if (text[0] != '\\' || text[1] != 'u') return -1;
  for (int i = 0; i < 4; i++) {
    if (!isxdigit((uint8_t)text[2 + i])) return -1;
    digits[i] = text[2 + i];
  }
  return strtol(digits, NULL, 16);
}

// JavaScript strings can hold what C strings in UTF-8 cannot: a zero, and half a surrogate pair.
// Both become U+FFFD, which takes the same room in the editor, so that places stay right.
static void mend_escapes(char *text) {
  enum { ESCAPE = 6 };
  for (char *at = strchr(text, '\\'); at && at[1]; at = strchr(at + 2, '\\')) {
    long unit = escape_at(at);
    if (unit >= 0xD800 && unit < 0xDC00 && (escape_at(at + ESCAPE) & ~0x3FFL) == 0xDC00) {
      at += ESCAPE;
    } else if (unit == 0 || (unit >= 0xD800 && unit <= 0xDFFF)) {
      memset(at + 2, 'F', 3);
      at[5] = 'D';
    }
  }
}

static bool is_utf8(const char *text, size_t length) {
  uint32_t width = 0;
  for (size_t at = 0; at < length; at += width)
    if (utf8_decode(text + at, length - at, &width) == NOT_A_CHARACTER) return false;
  return true;
}

static const char *lack(const Session *session, Need need) {
  if (need >= NEEDS_LOAD && session->state == STATE_EMPTY) return "no program is loaded";
  if (need >= NEEDS_PROGRAM && session->state == STATE_REJECTED) return "the program was rejected";
  if (need >= NEEDS_STEPS && !trace_length(&session->run.trace)) return "nothing is recorded";
  return NULL;
}

typedef struct {
  Exchange exchange;
  const char *text;
} Call;

// Gives false after a refusal.
static bool choose_drawing(Exchange *exchange) {
  const char *drawing = get_text(exchange->in, "drawing", "scopes");
  if (text_equal(drawing, "scopes") || exchange->session->state == STATE_EMPTY) return true;
  const Run *run = &exchange->session->run;
  const Language *language = run->definition ? &run->definition->language : run->language;
  if (!text_equal(drawing, "objects"))
    refuse(exchange, "there is no drawing `%s`; there are `scopes` and `objects`", drawing);
  else if (!language->objects)
    refuse(exchange, "%s has no objects, so its only drawing is `scopes`", language->name);
  else
    exchange->view.drawing = DRAWING_OBJECTS;
  return exchange->view.drawing == DRAWING_OBJECTS;
}

static void dispatch(void *context) {
  Call *call = context;
  Exchange *exchange = &call->exchange;
  Session *session = exchange->session;
  size_t length = strlen(call->text);
  char *text = memcpy(arena_resize(&session->scratch, NULL, length + 1), call->text, length + 1);
  mend_escapes(text);
  exchange->in = session->request = is_utf8(text, length) ? cJSON_Parse(text) : NULL;
  const char *op = get_text(exchange->in, "op", NULL);
  if (!op) {
    refuse(exchange, "a request is a JSON object, in UTF-8, with an `op`");
    return;
  }
  for (size_t i = 0; i < COUNT_OF(requests); i++) {
    if (!text_equal(requests[i].op, op)) continue;
    const char *lacking = lack(session, requests[i].need);
    if (session->state != STATE_EMPTY) exchange->view = session_view(session);
    exchange->view.show_all = get_flag(exchange->in, "showAll", false);
    if (lacking)
      refuse(exchange, "%s", lacking);
    else if (choose_drawing(exchange))
      requests[i].answer(exchange);
    return;
  }
  refuse(exchange, "there is no request `%s`", op);
}

const char *scopewalk_request(scopewalk_session *session, const char *request) {
  static const char out_of_memory[] = "{\"error\":\"out of memory\"}";
  if (!session || !request) return "{\"error\":\"there is no session, or no request\"}";
  LocaleSwitch locale;
  if (!c_locale_enter(&locale)) return out_of_memory;
  session->printed = (Buffer){.arena = &session->scratch};
  Call call = {{.session = session, .out = cJSON_CreateObject()}, request};
  Escape escape = budget_guard(&session->budget, dispatch, &call);
  if (escape != ESCAPE_NONE)
    refuse(&call.exchange, "the answer needs too much %s",
           escape == ESCAPE_STACK ? "stack" : "memory");
  cJSON_free(session->response_text);
  session->response_text = cJSON_PrintUnformatted(call.exchange.out);
  cJSON_Delete(call.exchange.out);
  cJSON_Delete(session->request);
  session->request = NULL;
  arena_release(&session->scratch);
  arena_release(&session->spare);
  c_locale_leave(locale);
  return session->response_text ? session->response_text : out_of_memory;
}
