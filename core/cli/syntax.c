// The commands that need only a grammar. They look at the run itself, since a JSON response has a
// cap on its size.
#include "cli/cli.h"
#include "lang/defined.h"
#include "term/aterm.h"

typedef struct {
  Session *session;
  const char *text;
  Diagnostic error;
} Printing;

static void write_term(void *context) {
  Printing *printing = context;
  const Definition *definition = printing->session->run.definition;
  WrittenTerm term = aterm_write(definition->terms, &printing->session->run.scratch,
                                 unit_term(definition, 1), 0, 0);
  buffer_put(&term.text, "\n");
  printing->text = buffer_text(&term.text);
}

static void write_formatted(void *context) {
  Printing *printing = context;
  Run *run = &printing->session->run;
  printing->text = program_format(run->definition->grammar, &run->scratch, 1, &printing->error);
}

static void report(void *context) {
  Printing *printing = context;
  run_report(&printing->session->run, &printing->error);
}

static int print(Session *session, void (*write)(void *context)) {
  Run *run = &session->run;
  Printing printing = {session};
  if (budget_guard(&run->budget, write, &printing) != ESCAPE_NONE)
    diagnose_limit(&printing.error, run, LIMIT_HEAP, (Span){.file = 1});
  if (printing.text) fputs(printing.text, stdout);
  arena_release(&run->scratch);
  if (!printing.text && budget_guard(&run->budget, report, &printing) != ESCAPE_NONE)
    return complain("out of memory");
  return STATUS_OK;
}

int print_term(Session *session) {
  return print(session, write_term);
}

int print_formatted(Session *session) {
  return print(session, write_formatted);
}
