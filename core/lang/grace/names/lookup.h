// The first half of an implicit request: which of the scopes around it answers (Figures 13 and 15).
// The second half is to look the name up in the shape of that object's `self`.
#pragma once

#include "lang/grace/names/shape.h"

// An object around a request: the part made from that expression, and the whole that it is in.
// Before the run, either may be unknown, and is then NULL.
typedef struct {
  const Shape *part, *self;
} Level;

// Innermost first. The module is the last but one, if it has a dialect.
typedef VEC(Level) Levels;

typedef enum { ANSWER_NONE, ANSWER_LOCAL, ANSWER_OBJECT, ANSWER_AMBIGUOUS } AnswerKind;

typedef struct {
  AnswerKind kind;
  uint32_t level;                  // Of the object that answers; or, if ambiguous, that inherits.
  const Decl *inherited, *lexical; // The two sides of an ambiguity.
  uint32_t lexical_level;
} Answer;

Answer grace_answer(const Request *request, const Levels *levels);

// The nine naming policies (Figures 17 and 18), in naming.c. The first applies those that the text
// decides, to an object's members and to the locals of its code. The second applies those that
// depend on what is inherited; `levels` starts with the object itself.
void naming_check_text(const Literal *literal, Faults *faults);
void naming_check_inherited(const Literal *literal, const Levels *levels, Faults *faults);

static inline bool naming_needs_shapes(const Module *module) {
  return !module_switch(module, LOCAL_ALLOW_SHADOW_INHERITED) ||
         !module_switch(module, MEMBER_ALLOW_SHADOW_LEX_INH);
}
