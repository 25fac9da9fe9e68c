// The requests `rename` and `extract`: the edits, or why there are none.
#include "api/answers.h"
#include "api/refactoring.h"

static Span locate(void *context) {
  const Exchange *exchange = context;
  Span place = requested_place(exchange, exchange->in);
  const Sources *sources = &exchange->session->run.sources;
  if (place.file && get(exchange->in, "end"))
    place.to =
        source_offset_of_utf16(sources_get(sources, place.file), get_count(exchange->in, "end", 0));
  return place;
}

static void put_changes(Exchange *exchange, cJSON *parent, const Refactoring *refactoring) {
  const Sources *sources = &exchange->session->run.sources;
  cJSON *changes = put_array(parent, "changes");
  for (FileId file = 1; file <= sources->files.count; file++) {
    Edits own = edits_in(&refactoring->edits, file);
    if (!own.count) continue;
    cJSON *json = put_object(changes, NULL);
    put_text(json, "file", sources_get(sources, file)->name);
    put_text(json, "name", renamed_file(refactoring, sources, file));
    put_text(json, "text", edits_apply(&exchange->session->scratch, &own, sources, file));
    cJSON *edits = put_array(json, "edits");
    FOR_EACH (Edit, edit, &own) {
      cJSON *each = put_object(edits, NULL);
      put_span(sources, each, "span", edit->span);
      put_text(each, "text", edit->text);
    }
  }
}

// These places are in the text as it would be.
static void put_afterwards(Exchange *exchange, cJSON *capture, const Refactoring *refactoring,
                           const Refusal *refusal) {
  Arena *arena = &exchange->session->scratch;
  const Sources *old = &exchange->session->run.sources;
  Sources sources = {.arena = arena};
  for (FileId file = 1; file <= old->files.count; file++)
    sources_add(&sources, sources_get(old, file)->name,
                edits_apply(arena, &refactoring->edits, old, file), false);
  cJSON *spans = put_array(capture, "afterwards");
  for (size_t i = 0; i < COUNT_OF(refusal->after); i++)
    if (refusal->after[i].file) put_span(&sources, spans, NULL, refusal->after[i]);
}

static void answer_refactoring(Exchange *exchange, const char *op, Refactorer *refactor) {
  Program program;
  Refactoring refactoring = {.wanted = get_text(exchange->in, "to", NULL)};
  Refusal refusal;
  if (!refactoring.wanted) refuse(exchange, "`%s` needs the new name, as `to`", op);
  if (!refactoring.wanted || !requested_program(exchange, &program)) return;
  const Run *run = &exchange->session->run;
  if (refactor(exchange->session, &program, locate, exchange, &refactoring, &refusal)) {
    put_changes(exchange, exchange->out, &refactoring);
    put_array(exchange->out, "diagnostics");
  } else if (run->refusal) {
    refuse(exchange, "%s", run->refusal);
  } else if (!*refusal.error.message) {
    put_diagnostics(exchange->out, run);
  } else {
    put_diagnostic(&run->sources, put_array(exchange->out, "diagnostics"), NULL, &refusal.error);
    if (!refusal.before.file) return;
    cJSON *capture = put_object(exchange->out, "capture");
    put_span(&run->sources, capture, "span", refusal.before);
    put_number(capture, "nth", refusal.nth);
    put_changes(exchange, capture, &refactoring);
    put_afterwards(exchange, capture, &refactoring, &refusal);
  }
}

void answer_rename(Exchange *exchange) {
  answer_refactoring(exchange, "rename", try_renaming);
}

void answer_extract(Exchange *exchange) {
  answer_refactoring(exchange, "extract", try_extraction);
}
