// What the text shows of the object that a request reaches, and of the members that it may find
// there. A refactoring needs this for code that does not run, too.
#pragma once

#include "lang/grace/grace.h"

// An object expression, and all that it inherits from.
typedef struct {
  VEC(const Literal *) literals; // Itself first.
  bool is_open;                  // The text does not tell what one of the parents is.
} Lineage;

// Starts with receivers_init().
typedef struct {
  const Grace *grace;
  Arena *arena;
  Map by_name; // A place in `namesakes`, plus one.
  VEC(Decls) namesakes;
  Map values; // By a definition's place, where its value is in `nodes`, plus one.
  VEC(const Node *) nodes;
  Map by_literal; // A place in `lineages`, plus one.
  VEC(Lineage *) lineages;
  uint32_t depth;
} Receivers;

void receivers_init(Receivers *it, const Grace *grace, Arena *arena);

// All members of this name, aliases too, in any object of the program or of what is built in.
Decls members_called(const Receivers *it, Name name);

const Lineage *lineage_of(Receivers *it, const Literal *literal);

// The first of this name in the lineage, after so many of its objects; or NULL.
Decl *lineage_find(const Lineage *lineage, Name name, uint32_t skipped);

// The object expression that an expression's value must have been made by, or NULL. For `self`
// and `outer`, that may also be a part of the value.
const Literal *object_of(Receivers *it, const Node *node);

// What a request finds, before any heir overrides that.
typedef struct {
  Decl *declaration; // NULL if there is none.
  bool is_open;      // It may be that one, or any member of its name.
} Found;

Found found_by_request(Receivers *it, const Node *node);
