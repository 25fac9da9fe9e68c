// Requests about a language that is defined as text, and about what its grammar makes of a program.
#include "api/answers.h"
#include "lang/proposals.h"
#include "term/aterm.h"

enum { TERM_COLUMNS = 64, MOST_TERM_BYTES = 400 * 1024 };

static bool is_defined(Exchange *exchange, const Language *language) {
  if (!language->is_defined)
    refuse(exchange, "%s is written in C, and has no grammar", language->name);
  return language->is_defined;
}

static void put_translation(cJSON *json, const Sources *sources, FileId file) {
  const Source *source = sources_get(sources, file);
  put_text(json, "name", source->name);
  put_text(json, "text", source->text);
  cJSON *lines = put_array(json, "lines");
  for (uint32_t i = 0; i < source_position(source, source->length).line; i++)
    put_span(sources, put_object(lines, NULL), "origin", source->origins[i]);
}

// Tells whether the definition is in order.
static bool read_definition(Exchange *exchange) {
  const Run *run = &exchange->session->run;
  Program none;
  if (!requested_language(exchange, &none) || !is_defined(exchange, none.language)) return false;
  none.options.reads = READS_DEFINITION;
  session_load(exchange->session, &none);
  exchange->session->state = STATE_EMPTY;
  put_diagnostics(exchange->out, run);
  return run->definition;
}

void answer_define(Exchange *exchange) {
  const Run *run = &exchange->session->run;
  if (!read_definition(exchange)) return;
  Language described = run->definition->language;
  const char *id = get_text(exchange->in, "language", described.id);
  if (!language_named(id)) {
    described.id = described.extension = id;
    if (described.group == own_language.group) described.group = DEFINED_GROUP;
  }
  put_language(put_object(exchange->out, "language"), &described);
  const Statics *statics = run->definition->statics;
  if (statics)
    put_translation(put_object(exchange->out, "translation"), &run->sources, statics->translation);
}

void answer_coq(Exchange *exchange) {
  if (!read_definition(exchange)) return;
  CoqModel model = defined_model(&exchange->session->run, &exchange->session->scratch);
  put_text(exchange->out, "text", model.text);
  put_strings(exchange->out, "omissions", model.omissions, model.omission_count);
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

static void put_proposal(cJSON *json, const Proposal *proposal) {
  put_text(json, "label", proposal->label);
  put_text(json, "what", proposal->what);
  if (proposal->name) put_text(json, "name", proposal->name);
  if (proposal->declaration) put_text(json, "declaration", proposal->declaration);
  if (proposal->is_builtin) put_flag(json, "builtin", true);
  if (proposal->is_unchecked) put_flag(json, "unchecked", true);
  cJSON *pieces = put_array(json, "pieces");
  FOR_EACH (PhrasePiece, piece, &proposal->pieces)
    put_text(put_object(pieces, NULL), piece->kind == PIECE_TEXT ? "text" : "hole", piece->text);
}

void answer_propose(Exchange *exchange) {
  Session *session = exchange->session;
  Run *run = &session->run;
  Program program;
  if (!requested_program(exchange, &program) || !is_defined(exchange, program.language)) return;
  program.options.recording = false;
  program.options.reads = READS_DEFINITION;
  session_load(session, &program);
  session->state = STATE_EMPTY;
  Proposals proposals = {0};
  if (run->definition) {
    View view = session_view(session);
    uint32_t offset = get_count(exchange->in, "offset", 0);
    proposals = propose(run, &view, source_offset_of_utf16(sources_get(&run->sources, 1), offset));
  }
  cJSON *all = put_array(exchange->out, "proposals");
  FOR_EACH (Proposal, proposal, &proposals.all) put_proposal(put_object(all, NULL), proposal);
  cJSON *notes = put_array(exchange->out, "notes");
  FOR_EACH (const char *, note, &proposals.notes) put_text(notes, NULL, *note);
}
