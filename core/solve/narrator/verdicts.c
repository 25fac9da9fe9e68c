// Verdicts, in words.
#include "solve/verdicts.h"
#include "solve/narrator/narrator.h"

const char *solver_why_unbound(const View *view, SiteId use) {
  const NameVerdict *verdict = final_verdict_on(solver_of(view), use);
  if (!verdict || !verdict->form->reason.count) return NULL;
  return wording_text(solver_of(view), view->arena, &verdict->form->reason, verdict->frame, NEVER);
}
