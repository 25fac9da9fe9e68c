// Constraints and terms, for a sentence to quote.
#include "solve/solver.h"
#include "view/words.h"

enum { TERM_CHARACTERS = 60, OPERAND_CHARACTERS = 32, CONSTRAINT_CHARACTERS = 120 };

typedef struct {
  const Solver *solver;
  const Constraint *constraint;
  Step step;
  Buffer text;
  Span rest;         // Of the formula's text.
  uint32_t end_slot; // The variables before this slot have values.
} Quoter;

const char *quoted_term(const Solver *solver, Arena *arena, TermId term, Step step) {
  return shown_term(solver, arena, term, step, TERM_CHARACTERS);
}

static void put_up_to(Quoter *quoter, uint32_t offset) {
  spec_put_text(&quoter->solver->run->sources, &quoter->text,
                (Span){quoter->rest.file, quoter->rest.from, offset}, 4 * CONSTRAINT_CHARACTERS);
  quoter->rest.from = offset;
}

// A set has nothing short to show, so it keeps its variable's name.
static void put_values(Quoter *quoter, const Template *term) {
  const Terms *terms = &quoter->solver->terms;
  FOR_EACH (Template *, part, &term->arguments) put_values(quoter, *part);
  if (!term->variable || term->variable->slot >= quoter->end_slot) return;
  TermId value = term_value(terms, quoter->constraint->frame[term->variable->slot], quoter->step);
  if (term_at(terms, value)->kind == TERM_SET) return;
  put_up_to(quoter, term->span.from);
  if (quoter->text.bytes.count > 4 * CONSTRAINT_CHARACTERS) return;
  buffer_put(&quoter->text, shown_term(quoter->solver, quoter->text.arena, value, quoter->step,
                                       OPERAND_CHARACTERS));
  quoter->rest.from = term->span.to;
}

const char *constraint_text(const Solver *solver, Arena *arena, const Constraint *constraint,
                            Step step) {
  const Formula *formula = constraint->formula;
  if (constraint->path)
    return text_format(arena, "%s match { %s -> … }",
                       quoted_term(solver, arena, constraint->path, step),
                       spec_text(&solver->run->sources, arena,
                                 formula->branches.items[0]->pattern->span, OPERAND_CHARACTERS));
  Quoter quoter = {.solver = solver,
                   .constraint = constraint,
                   .step = step,
                   .text = {.arena = arena},
                   .rest = formula->span,
                   .end_slot =
                       formula->branches.count ? formula->branches.items[0]->first_slot : NEVER};
  for (uint32_t i = 0; i < formula->operands.count; i++) {
    put_values(&quoter, operand(formula, i));
    if (formula->kind != IS_FILTER || i) continue;
    FOR_EACH (Guard, guard, &formula->branches.items[0]->guards) {
      put_values(&quoter, guard->left);
      put_values(&quoter, guard->right);
    }
  }
  bool has_bodies = formula->kind != IS_FILTER && formula->branches.count;
  put_up_to(&quoter, has_bodies ? formula->branches.items[0]->span.from : formula->span.to);
  if (has_bodies)
    buffer_put(&quoter.text, formula->kind == IS_EVERY             ? "…)"
                             : vec_last(&quoter.text.bytes) == ' ' ? "… }"
                                                                   : "…}");
  return text_shorten(arena, buffer_text(&quoter.text), CONSTRAINT_CHARACTERS);
}

const char *wait_text(const Solver *solver, Arena *arena, const Wait *wait, Step step) {
  const Graph *graph = &solver->run->graph;
  if (wait->cause == ON_TERM)
    return text_format(arena, "`%s`", quoted_term(solver, arena, wait->id, step));
  return text_format(arena, "an edge %s out of %s",
                     graph->labels[graph_edge(graph, wait->id)->label].name,
                     scope_number_in(graph, arena, edge_at(solver, wait->id)->source));
}
