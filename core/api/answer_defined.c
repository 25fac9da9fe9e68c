// Requests about a language that is defined as text, and about what its grammar makes of a program.
#include <string.h>

#include "api/answers.h"
#include "base/unicode.h"
#include "lang/defined.h"
#include "term/aterm.h"

enum { TERM_COLUMNS = 64, MOST_TERM_BYTES = 400 * 1024, MOST_PROPOSAL_STEPS = 500000 };

static bool is_defined(Exchange *exchange, const Language *language) {
  if (!language->is_defined)
    refuse(exchange, "%s is written in C, and has no grammar", language->name);
  return language->is_defined;
}

void answer_define(Exchange *exchange) {
  const Run *run = &exchange->session->run;
  Program none;
  if (!requested_language(exchange, &none) || !is_defined(exchange, none.language)) return;
  none.options.reads = READS_DEFINITION;
  session_load(exchange->session, &none);
  exchange->session->state = STATE_EMPTY;
  put_diagnostics(exchange->out, run);
  if (!run->definition) return;
  Language described = run->definition->language;
  const char *id = get_text(exchange->in, "language", described.id);
  if (!language_named(id)) {
    described.id = described.extension = id;
    if (described.group == own_language.group) described.group = DEFINED_GROUP;
  }
  put_language(put_object(exchange->out, "language"), &described);
}

// 0 after a refusal.
static FileId requested_unit(Exchange *exchange) {
  FileId file = requested_place(exchange, exchange->in).file;
  if (unit_term(exchange->session->run.definition, file)) return file;
  refuse(exchange, "that is no file of the program, or does not parse");
  return 0;
}

void answer_term(Exchange *exchange) {
  const Run *run = &exchange->session->run;
  if (!is_defined(exchange, run->language)) return;
  const Definition *definition = run->definition;
  FileId file = requested_unit(exchange);
  if (!file) return;
  Sources written = {.arena = exchange->view.arena};
  WrittenTerm term = aterm_write(definition->terms, written.arena, unit_term(definition, file),
                                 TERM_COLUMNS, MOST_TERM_BYTES);
  const Source *text =
      sources_get(&written, sources_add(&written, "", buffer_text(&term.text), false));
  put_text(exchange->out, "text", text->text);
  put_flag(exchange->out, "truncated", term.is_cut);
  cJSON *parts = put_array(exchange->out, "parts");
  FOR_EACH (WrittenPart, part, &term.parts) {
    cJSON *json = put_object(parts, NULL);
    put_number(json, "from", source_position(text, part->from).utf16);
    put_number(json, "to", source_position(text, part->to).utf16);
    put_span(&run->sources, json, "span", term_origin(definition->terms, part->term));
  }
}

void answer_format(Exchange *exchange) {
  const Run *run = &exchange->session->run;
  if (!is_defined(exchange, run->language)) return;
  FileId file = requested_unit(exchange);
  if (!file) return;
  Diagnostic error;
  const char *text = program_format(run->definition->grammar, exchange->view.arena, file, &error);
  put_text(exchange->out, "text", text);
  if (!text) put_diagnostic(&run->sources, put_array(exchange->out, "diagnostics"), NULL, &error);
}

static void put_phrases(cJSON *parent, Phrases phrases) {
  FOR_EACH (Phrase, phrase, &phrases) {
    cJSON *json = put_object(parent, NULL);
    put_text(json, "label", phrase->label);
    put_text(json, "what", phrase->what);
    cJSON *pieces = put_array(json, "pieces");
    FOR_EACH (PhrasePiece, piece, &phrase->pieces)
      put_text(put_object(pieces, NULL), piece->is_hole ? "hole" : "text", piece->text);
  }
}

// The grammar gives the phrases. For the names, the program is run with some name at the place, and
// whatever its lookup could have found is offered.
void answer_propose(Exchange *exchange) {
  Session *session = exchange->session;
  const Run *run = &session->run;
  Program program;
  if (!requested_program(exchange, &program) || !is_defined(exchange, program.language)) return;
  program.options.recording = true;
  program.options.limits.steps = MOST_PROPOSAL_STEPS;
  program.options.reads = READS_DEFINITION;
  session_load(session, &program);
  session->state = STATE_EMPTY;
  cJSON *phrases = put_array(exchange->out, "phrases");
  Span place = {0};
  if (run->definition) {
    const Source *source = sources_get(&run->sources, 1);
    const Grammar *grammar = run->definition->grammar;
    uint32_t at = source_offset_of_utf16(source, get_count(exchange->in, "offset", 0));
    while (at > 0 && is_word_byte(source->text[at - 1])) at--;
    put_phrases(phrases, program_phrases(grammar, &session->scratch, source, at));
    program.bytes = program_with_name(grammar, &session->scratch, &session->spare, source, at);
    place = (Span){1, at, at};
  }
  if (run->definition && program.bytes) {
    program.length = strlen(program.bytes);
    program.options.reads = READS_ALL;
    session_load(session, &program);
    session_finish(session);
    exchange->view = session_view(session);
  }
  put_completions(exchange, session->state > STATE_RUNNING ? place : (Span){0});
}
