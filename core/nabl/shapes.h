// Which terms a grammar can make, whatever their concrete syntax.
//
// A *shape* is the set of terms that may stand at some place in a program. It is mostly a sort, but
// `Stm = Block` makes no term of its own, so those two sorts have one shape; and so have `Exp*` and
// `{Exp ","}+`.
#pragma once

#include "solve/spec.h"
#include "syntax/grammar.h"

typedef struct Shape Shape;

// One way in which a term of a shape can be built.
typedef struct {
  TermKind kind;
  Name name;
  VEC(Shape *) parts;
  const Production *production; // NULL for a list.
  Shape *shape;
} ShapeForm;

struct Shape {
  const char *name; // `Exp`; `Exps` for a list of those; and `MaybeExp` for an option.
  VEC(ShapeForm *) forms;
  bool has_text;   // A string may stand here too.
  uint32_t number; // A place in `all`.
  Shape *same;     // While shapes are being merged.
};

typedef struct Shapes {
  Shape *start;
  VEC(Shape *) all;
  VEC(ShapeForm *) forms;
} Shapes;

Shapes *shapes_of(const Grammar *grammar);

static inline bool form_fits(const ShapeForm *form, const Template *term) {
  return form->kind == term->kind && form->name == term->name &&
         form->parts.count == term->arguments.count;
}

// The form that a term starts with: in one shape, or in the first that has it. NULL if none has.
const ShapeForm *shape_form(const Shape *shape, const Template *term);
const ShapeForm *shapes_form(const Shapes *shapes, const Template *term);
