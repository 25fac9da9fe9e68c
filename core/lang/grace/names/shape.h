// Shapes: what all objects made from one expression with the same parents have in common.
//
// An object is a tree of parts, one for each object expression that went into it. The paper
// searches that tree at each request (Figures 13 and 14). A shape is the result of that search for
// every name at once, worked out the first time that such an object is built. It grows as the
// object does: bare, then one parent at a time, and last its own members.
#pragma once

#include "lang/grace/grace.h"

// A method that is only required yields to any other, and a default method to any that is written.
typedef enum { STRENGTH_REQUIRED, STRENGTH_DEFAULT, STRENGTH_FULL } Strength;

// The part that holds the default methods is shared by all objects, and is in none of them.
#define DEFAULTS_PART UINT32_MAX

// A declaration, and the part of the object that has it. Parts are numbered in the order of their
// allocation: the object itself, then each parent with all of its own.
typedef struct {
  const Decl *declaration;
  uint32_t part;
} Placed;

typedef struct {
  Placed found;      // What the name resolves to,
  Placed target;     // and what that is once aliases are followed.
  Placed required;   // A requirement that only a default method supplies.
  const Decl *rival; // Another used trait's method of this name.
  Strength strength;
  bool is_used; // It comes from a `use` clause of this very object.
} Member;

typedef struct Shape {
  uint32_t id;
  const Literal *literal;
  const struct Shape *previous, *parent; // The shape before the last clause, and what that added.
  uint32_t clause_count, part_count;
  bool is_complete;
  VEC(Member) members;
  Map by_name; // Each member's place, plus one.

  Map links;                       // By a next parent's id, the id of the shape with that parent.
  const struct Shape *last_parent; // The latest of those, which is nearly always the next.
  struct Shape *last_link, *completed;
  VEC(uint32_t) constructors; // See shape_constructors().
  bool has_constructors;
} Shape;

// Where errors go: the first to `first`, or, if that is NULL, all of them to the run.
typedef struct {
  Grace *grace;
  Diagnostic *first;
  uint32_t count;
  Diagnostic dropped;
} Faults;

Diagnostic *faults_add(Faults *faults, ErrorCode code, Span span, const char *format, ...)
    PRINTF(4, 5);

// These three give NULL after adding to the faults.
Shape *shape_bare(Grace *grace, Literal *literal);
Shape *shape_link(Shape *shape, const Shape *parent, Faults *faults);
Shape *shape_complete(Shape *shape, Faults *faults);

static inline const Member *shape_find(const Shape *shape, Name name) {
  uint32_t place = map_get(&shape->by_name, name);
  return place ? &shape->members.items[place - 1] : NULL;
}

// The member that the object expression itself declares, if that has been installed.
const Decl *shape_declares(const Shape *shape, Name name);

// Works out `constructors`: the parts that have one, ancestors first (Figure 10a, rule 1).
void shape_constructors(Grace *grace, Shape *shape);

Strength decl_strength(const Grace *grace, const Decl *declaration);
const Decl *clause_find(const Decls *modifiers, Name name);

// An object with an `inherit` clause gets the default methods from that parent instead.
static inline bool literal_has_defaults(const Grace *grace, const Literal *literal) {
  return !literal->has_inherit && literal != grace->defaults && literal != grace->standard->literal;
}
