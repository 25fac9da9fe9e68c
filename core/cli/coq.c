// `scopewalk coq`.
#include <string.h>

#include "cli/cli.h"
#include "lang/defined.h"

typedef struct {
  Run *run;
  CoqModel model;
} Modelling;

static void make_model(void *context) {
  Modelling *it = context;
  it->model = defined_model(it->run, &it->run->scratch);
}

int print_model(Session *session, const Arguments *arguments) {
  Modelling it = {&session->run};
  if (budget_guard(&session->run.budget, make_model, &it) != ESCAPE_NONE)
    return complain("the model needs too much memory; --max-heap raises the limit");
  for (uint32_t i = 0; i < it.model.omission_count; i++) {
    fputs("note: ", stderr);
    put_safely(stderr, it.model.omissions[i]);
    fputc('\n', stderr);
  }
  return write_output(arguments, it.model.text, strlen(it.model.text));
}
