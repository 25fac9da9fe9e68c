#include "solve/match.h"

#include <string.h>

// Whether the subject, which stands for `term`, has the constructor that a template starts with.
static Decision match_head(Reading *reading, const Template *template, TermId subject,
                           const Term *term) {
  reading->work++;
  if (term->kind != TERM_VARIABLE) return term_has_shape(term, template) ? YES : NO;
  reading->blocker = term_value(reading->terms, subject, reading->step);
  reading->opposite = 0;
  return UNDECIDED;
}

static void put_in_frame(const Template *variable, TermId *frame, TermId subject) {
  if (variable->variable) frame[variable->variable->slot] = subject;
}

// Most parts of a pattern are variables, which are not worth a call.
Decision match_pattern(Reading *reading, const Template *pattern, TermId *frame, TermId subject) {
  if (pattern->kind == TERM_VARIABLE) {
    put_in_frame(pattern, frame, subject);
    return YES;
  }
  const Term *term = reading_at(reading, subject);
  Decision decision = match_head(reading, pattern, subject, term);
  for (uint32_t i = 0; decision == YES && i < pattern->arguments.count; i++) {
    const Template *part = pattern->arguments.items[i];
    TermId argument = term_argument(reading->terms, term, i);
    if (part->kind == TERM_VARIABLE)
      put_in_frame(part, frame, argument);
    else
      decision = match_pattern(reading, part, frame, argument);
  }
  return decision;
}

// One side of a comparison: a term, or else a template that has not been made into one. A filter
// compares for each path, and may do so for a view, which cannot make terms.
typedef struct {
  TermId term;
  const Template *template;
} Side;

static Side side_of(const Template *template, const TermId *frame) {
  return (Side){template->variable ? frame[template->variable->slot] : template->constant,
                template};
}

// As terms_equal().
static Decision sides_equal(Reading *reading, Side left, Side right, const TermId *frame,
                            bool past_clashes) {
  if (left.term && right.term) return terms_equal(reading, left.term, right.term, past_clashes);
  const Template *written = left.term ? right.template : left.template;
  Side other = left.term ? left : right;
  Decision equal = NO;
  if (other.term)
    equal = match_head(reading, written, other.term, reading_at(reading, other.term));
  else if (other.template->kind == written->kind && other.template->name == written->name &&
           other.template->arguments.count == written->arguments.count)
    equal = YES;
  if (equal != YES) return equal;
  for (uint32_t i = 0; i < written->arguments.count; i++) {
    Side part = other.term
                    ? (Side){term_argument(reading->terms, reading_at(reading, other.term), i)}
                    : side_of(other.template->arguments.items[i], frame);
    Decision decision = sides_equal(reading, side_of(written->arguments.items[i], frame), part,
                                    frame, past_clashes);
    if (decision == UNDECIDED || (decision == NO && !past_clashes)) return decision;
    if (decision == NO) equal = NO;
  }
  return equal;
}

// The parts are tried in order, as branches are. Tables of names are long, so strings go quickly.
static Decision is_among(Reading *reading, Side side, const Template *tuple, const TermId *frame) {
  const Term *term = side.term ? reading_at(reading, side.term) : NULL;
  FOR_EACH (Template *, part, &tuple->arguments) {
    if (term && term->kind == TERM_STRING && (*part)->kind == TERM_STRING) {
      if (term->name == (*part)->name) return YES;
      continue;
    }
    Decision equal = sides_equal(reading, side, side_of(*part, frame), frame, false);
    if (equal != NO) return equal;
  }
  return NO;
}

Decision guard_holds(Reading *reading, Guard guard, const TermId *frame) {
  if (guard.wants_among) return is_among(reading, side_of(guard.left, frame), guard.right, frame);
  Decision equal = sides_equal(reading, side_of(guard.left, frame), side_of(guard.right, frame),
                               frame, !guard.wants_equal);
  if (equal == UNDECIDED) return UNDECIDED;
  return (equal == YES) == guard.wants_equal ? YES : NO;
}

Decision match_branch(Reading *reading, const Branch *branch, TermId *frame, TermId subject) {
  Decision decision = match_pattern(reading, branch->pattern, frame, subject);
  for (uint32_t i = 0; decision == YES && i < branch->guards.count; i++)
    decision = guard_holds(reading, branch->guards.items[i], frame);
  for (uint32_t slot = branch->first_slot; decision != YES && slot < branch->end_slot; slot++)
    frame[slot] = 0;
  return decision;
}

TermId *frame_for_branches(Arena *arena, const Formula *formula, const TermId *frame) {
  return memcpy(arena_array(arena, TermId, formula->end_slot), frame,
                formula->branches.items[0]->first_slot * sizeof *frame);
}
