// The survey of a program for a refactoring: its bindings, and what its rules say of its names.
#include "solve/narrator/narrator.h"
#include "solve/paths.h"
#include "solve/verdicts.h"

// Where the program has a string, or the name of a node or of a path's end; else nowhere.
static Span place_of(const Solver *solver, const NameVerdict *verdict, const Variable *variable) {
  TermId id = term_value(&solver->terms, verdict->frame[variable->slot], NEVER);
  const Term *term = end_of_path_term(solver, id);
  Span span = {0};
  if (term_at(&solver->terms, id)->kind == TERM_STRING)
    span = term_origin(&solver->terms, id);
  else if (term->kind == TERM_NODE)
    span = declaration_site(&solver->run->graph, term->node)->span;
  return is_in_input(solver, span) ? span : (Span){0};
}

void solver_survey(Survey *survey) {
  static const RemarkKind kinds[] = {[VERDICT_JOINS] = REMARK_JOINS,
                                     [VERDICT_KEEPS] = REMARK_KEEPS,
                                     [VERDICT_FILE] = REMARK_FILE,
                                     [VERDICT_LOCAL] = REMARK_LOCAL};
  const Solver *solver = solver_of(survey->view);
  survey_bindings(survey);
  FOR_EACH (NameVerdict, verdict, &solver->verdicts) {
    const VerdictForm *form = verdict->form;
    if (form->kind < VERDICT_JOINS || form->kind > VERDICT_LOCAL) continue;
    Remark remark = {kinds[form->kind], place_of(solver, verdict, form->use)};
    if (!remark.span.file) continue;
    if (form->declaration) remark.other = place_of(solver, verdict, form->declaration);
    // What goes with a built-in name can no more change than that one.
    if (form->declaration && !remark.other.file) remark.kind = REMARK_KEEPS;
    if (remark.kind == REMARK_KEEPS || remark.kind == REMARK_FILE)
      remark.reason =
          wording_text(solver, survey->view->arena, &form->reason, verdict->frame, NEVER);
    survey_remark(survey, remark);
  }
}
