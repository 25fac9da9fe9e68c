// The request `rename`: the edits, or why there are none.
#include "api/answers.h"
#include "api/refactoring.h"

static Span locate(void *context) {
  const Exchange *exchange = context;
  return requested_place(exchange, exchange->in);
}

static void put_changes(Exchange *exchange, cJSON *parent, const Renaming *renaming) {
  const Sources *sources = &exchange->session->run.sources;
  cJSON *changes = put_array(parent, "changes");
  for (FileId file = 1; file <= sources->files.count; file++) {
    Edits own = edits_in(&renaming->edits, file);
    if (!own.count) continue;
    cJSON *json = put_object(changes, NULL);
    put_text(json, "file", sources_get(sources, file)->name);
    put_text(json, "name", renamed_file(renaming, sources, file));
    put_text(json, "text", edits_apply(&exchange->session->scratch, &own, sources, file));
    cJSON *edits = put_array(json, "edits");
    FOR_EACH (Edit, edit, &own) {
      cJSON *each = put_object(edits, NULL);
      put_span(sources, each, "span", edit->span);
      put_text(each, "text", edit->text);
    }
  }
}

void answer_rename(Exchange *exchange) {
  Program program;
  Renaming renaming = {.wanted = get_text(exchange->in, "to", NULL)};
  Refusal refusal;
  if (!renaming.wanted) refuse(exchange, "`rename` needs the new name, as `to`");
  if (!renaming.wanted || !requested_program(exchange, &program)) return;
  const Run *run = &exchange->session->run;
  if (try_renaming(exchange->session, &program, locate, exchange, &renaming, &refusal)) {
    put_changes(exchange, exchange->out, &renaming);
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
    put_changes(exchange, capture, &renaming);
  }
}
