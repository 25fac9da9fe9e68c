// The `complete` command.
#include "cli/cli.h"
#include "lang/proposals.h"

typedef struct {
  Session *session;
  uint32_t offset;
} Asking;

void put_first(Arguments *arguments, Input *main) {
  if (!arguments->file || !arguments->language->is_defined) return;
  FOR_EACH (Input, input, &arguments->options.surroundings.inputs) {
    if (!text_equal(input->name, arguments->file)) continue;
    Input named = *input;
    *input = *main;
    *main = named;
    return;
  }
}

static void print_line(const char *label, const char *what, const char *declaration) {
  put_safely(stdout, label);
  putchar('\t');
  put_safely(stdout, what);
  if (declaration) putchar('\t');
  if (declaration) put_safely(stdout, declaration);
}

static void print_by_rules(void *context) {
  const Asking *asking = context;
  View view = session_view(asking->session);
  Proposals proposals = propose(&asking->session->run, &view, asking->offset);
  asking->session->run.diagnostics.count = 0; // They are of a draft, and not of the program.
  FOR_EACH (Proposal, proposal, &proposals.all) {
    print_line(proposal->label, proposal->what, proposal->declaration);
    puts(proposal->is_unchecked ? "\t(unchecked)" : "");
  }
  FOR_EACH (const char *, note, &proposals.notes) fprintf(stderr, "note: %s\n", *note);
}

static int print_visible_names(Session *session, const Source *source, uint32_t offset) {
  cJSON *request = request_for("complete");
  put_text(request, "file", source->name);
  put_number(request, "offset", source_position(source, offset).utf16);
  cJSON *response = ask(session, request);
  if (!response) return STATUS_USAGE;
  const cJSON *name = NULL;
  cJSON_ArrayForEach (name, get_array(response, "names")) {
    print_line(get_text(name, "name", ""), get_text(name, "what", ""), NULL);
    putchar('\n');
  }
  if (get_flag(response, "truncated", false))
    fputs("note: Finding all the names would take too long, so some are missing.\n", stderr);
  cJSON_Delete(response);
  return STATUS_OK;
}

int print_proposals(Session *session, const Arguments *arguments) {
  const Run *run = &session->run;
  FileId file = arguments->file ? sources_find(&run->sources, arguments->file) : 1;
  if (!file || (run->definition && file != 1))
    return complain("`%s` is no file of the program", arguments->file);
  const Source *source = sources_get(&run->sources, file);
  uint32_t offset =
      source_offset_at(source, (uint32_t)arguments->line, (uint32_t)arguments->column);
  if (source_position(source, offset).line != arguments->line)
    return complain("`%s` has no line %llu", source->name, (unsigned long long)arguments->line);
  if (!run->definition) return print_visible_names(session, source, offset);
  Escape escape = budget_guard(&session->budget, print_by_rules, &(Asking){session, offset});
  return escape == ESCAPE_NONE ? STATUS_OK : complain("out of memory");
}
