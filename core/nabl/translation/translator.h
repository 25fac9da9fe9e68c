// How the translation is made.
//
// Each shape of term gets a predicate, a *walk*, which has a branch for each construct. A branch
// makes the scopes and declarations that the binding rules ask for, walks the parts, and then calls
// a predicate that is the type rule. Whatever the rules are, every branch binds its type in the
// end: where they give none it is `Unknown()`, which passes every test.
//
// What a walk needs as parameters depends on the walks that it calls, and on those that call it. So
// all are written again and again, and each notes what it lacked, until none lacks anything.
//
//   translate.c    those rounds, and the order of the whole text
//   cases.c        which branches a walk has, where patterns go deep and overlap
//   walks.c        one branch: its parts, and the scope that each is in
//   clauses.c      NaBL
//   conditions.c   TS, and NaBL's `where`
//   terms.c        a rule's terms as Statix-core, and as people read them
//   library.c      the predicates that those call: lookups, and tests on types
//   text.c         names and lines
#pragma once

#include "nabl/patterns.h"
#include "nabl/shapes.h"
#include "nabl/translation.h"

// Some lines, and what in the rules they came from.
typedef struct {
  const char *text;
  Span origin;
} Passage;
typedef VEC(Passage) Passages;
typedef VEC(const char *) Texts;

typedef uint32_t SpaceSet;

typedef struct {
  const char *name, *word;  // `Variable`, and `variable`.
  Span span;                // Where it is declared.
  const char *constructor;  // Of its data: `Variable(x, type, scope)`.
  const char *label;        // Of the edges to those.
  const char *imports[2];   // The labels that import it, plainly and transitively; or NULL.
  uint32_t home;            // The first namespace that is always scoped together with it,
  uint32_t first_alike;     // and the first that is imported so too.
  bool has_type, has_scope; // Its data have these.
  bool has_namesakes;       // Some definition is `non-unique`.
  bool is_ever_scope;       // Some term both defines one and `scopes`.
  Span opened_at;           // A clause that looks into such a scope.
  uint32_t needs;           // Of SpaceHelper, a bit each.
} Space;

// The predicate for one shape: `checkExp(s, sProcedure, term, type, meaning, next)`.
typedef struct {
  const char *name;
  bool is_reached;     // Its shape occurs in programs.
  bool is_needed;      // Some rule applies within its terms.
  bool has_type;       // It gives the term's type.
  bool has_names;      // Its terms may hold names,
  bool has_meaning;    // and are used as types. So it gives the term with those names resolved.
  bool has_next;       // It gives the scope of what follows, which may have more declarations.
  bool is_type;        // Its terms are to be shown as the grammar writes them.
  SpaceSet adds_to;    // By `home`: it adds edges to the scopes that hold these,
  SpaceSet held_apart; // which may be others than `s`, and are then parameters.
  Passages text;
  uint32_t branches;
} Walk;

// The predicates that a namespace may need. The first four are lookups: from a scope outwards, or
// in a named scope; and the same for the source of an import.
typedef enum {
  NEEDS_FIND,
  NEEDS_FIND_IN,
  NEEDS_FIND_IMPORTED,
  NEEDS_FIND_IMPORTED_IN,
  NEEDS_UNIQUE,
  NEEDS_NAMESAKES,
  NEEDS_DECLARATION,
} SpaceHelper;

// The other predicates of library.c. Up to HELPER_CHOICE their text is always the same.
typedef enum {
  HELPER_THE_FIRST,
  HELPER_AGREED,
  HELPER_NAMED,
  HELPER_ENDS,
  HELPER_JOINED,
  HELPER_HOLDS,
  HELPER_BOTH,
  HELPER_EITHER,
  HELPER_NEGATION,
  HELPER_CHOICE,
  HELPER_THE_ONE,
  HELPER_DECLARED_TYPE,
  HELPER_SCOPE_OF,
  HELPER_SAME,
  HELPER_ALIKE,
} Helper;

// A constructor that types are built with, or taken apart by.
typedef struct {
  TermKind kind;
  Name name;
  uint32_t arity;
  bool is_built;    // So `Unknown()` may turn up beneath it.
  bool is_taken[2]; // Apart: by a check, and by a test.
} TypeForm;

// A place in the terms that a branch is for. The places are a tree, as deep as its pattern.
typedef VEC(struct Use *) Uses;
typedef VEC(struct Limited *) Limiteds;
typedef struct Node Node;
struct Node {
  Node *parent, **parts;
  const Shape *shape;
  const ShapeForm *form; // What must be there, if it is not a leaf;
  Name string;           // or this text.
  uint32_t depth;
  // The branch applies the rules for this place itself, and does not leave that to a walk, since a
  // rule further up needs to know what lies beneath.
  bool is_open;
  struct NodeText {
    const char *hint;                                // What a rule calls it.
    const char *term, *type, *declaration, *meaning; // Variables, each once it is wanted.
    bool is_named;                                   // A clause defines it or looks it up,
    bool is_resolved;                                // and the constraint for that is written.
    bool is_meant;                                   // It is used as a type, and holds names.
    Uses uses;                                       // The rules that apply, if it is open.
    Limiteds within;
  } own;
};

// A definition that only some parts see.
typedef struct Limited {
  const Clause *clause;
  const Node *node;
  const char *name, *declaration;
  const char *making; // Its `new`, until that is written.
  Space *space;
} Limited;

// A rule's variable: a place, or else a variable of the translation.
typedef struct {
  Name name;
  Node *node;
  const char *variable;
} Binding;

// A rule at a place.
typedef struct Use {
  const BindingRule *names;
  const TypeRule *types;
  Span span;
  Node *node;
  VEC(Binding) bindings;
} Use;

#define FOR_CLAUSES(use, clause, uses)                                                             \
  FOR_EACH (Use *, use, uses)                                                                      \
    if ((*use)->names)                                                                             \
      FOR_EACH (Clause *, clause, &(*use)->names->clauses)

// The variables that stand for the scopes around a place.
typedef struct {
  const char *scope;
  const char *holders[MOST_NAMESPACES]; // By `home`, where definitions and imports go.
  SpaceSet is_own;                      // Those of them that this branch has made.
} Context;

// The body of a branch, or of a type rule's predicate.
typedef struct {
  Texts locals;
  Passages constraints;
  bool is_rule;
  Texts parameters; // Of a type rule: the variables of the branch that it uses.
} Body;

typedef struct {
  Statics *statics;
  Run *run;
  Arena *arena; // For one round.
  Space spaces[MOST_NAMESPACES];
  uint32_t space_count;
  const char *unknown, *named; // `Unknown()` and `Named`, unless the definition has those.
  bool has_parts;              // A `non-unique` name's scopes are joined.
  Walk *walks;
  uint32_t helpers; // Of Helper, a bit each.
  VEC(TypeForm) type_forms;
  bool has_changed; // In this round, a walk has got a parameter or the like.
  uint64_t work;

  // For one round.
  Map predicates; // How many have each name.
  Passages type_rules;

  // For one branch.
  Walk *walk;
  Map variables; // How many have each name.
  Body branch, *body;
  Passages rules; // The predicates of its type rules.
  bool must_redo; // A place has been opened.
  bool has_work;  // It does more than the walk's last branch would.
} Translator;

// text.c
const char *format(Translator *it, const char *form, ...) PRINTF(2, 3);
const char *name_text(const Translator *it, Name name);
const char *joined(Translator *it, const Texts *texts, const char *between);
const char *indented(Translator *it, const char *text, uint32_t columns); // But its first line.
const char *literal(Translator *it, const char *text); // For an annotation, on one line.
const char *distinct(Translator *it, Map *taken, const char *name);
const char *new_variable(Translator *it, Body *body, const char *hint);
const char *local(Translator *it, const char *hint); // A new variable of the present body.
void put(Translator *it, Passages *to, Span origin, const char *form, ...) PRINTF(4, 5);
void put_all(Translator *it, Passages *to, const Passages *from);
const char *conjunction(Translator *it, const Passages *constraints);
void put_body(Translator *it, Passages *to, const Body *body, uint32_t columns, const char *end);
const char *comment_above(Translator *it, Span rule); // As one line; empty if there is none.

static inline void note(Translator *it, bool *flag) {
  it->has_changed |= !*flag;
  *flag = true;
}

static inline void need(Translator *it, Helper helper) {
  it->helpers |= 1U << helper;
}

static inline bool is_imported(const Space *space) {
  return space->imports[0] || space->imports[1];
}

static inline Walk *walk_of(const Translator *it, const Shape *shape) {
  return &it->walks[shape->number];
}

static inline Space *space_of(Translator *it, const Naming *naming) {
  return &it->spaces[statics_namespace(it->statics, naming->space)];
}

// cases.c
void write_walk(Translator *it, const Shape *shape, bool has_strangers);
Uses uses_at(Translator *it, Node *node); // The rules that apply there, the binding rules first.
const Binding *binding_of(const Use *use, Name name); // Or NULL.
Node *node_of(const Use *use, const Template *term);  // NULL unless it is a variable for a place.

// walks.c. The first adds a branch to the walk's text, unless it has nothing to do or must be
// redone.
void write_branch(Translator *it, Node *root);
const char *walk_head(Translator *it, Walk *walk, const Context *context, Node *node,
                      const char *next);
const char *holder_of(Translator *it, const Context *context, uint32_t home);
const char *rule_title(const Translator *it, const Node *node);
Context context_of(Translator *it, const Walk *walk);

// Variables for what is at a place. The second gives one that it likes to be called `hint`.
const char *term_at_node(Translator *it, Node *node);
const char *type_at_node(Translator *it, Node *node, const char *hint);
const char *declaration_at_node(Translator *it, Node *node);
const char *meaning_at_node(Translator *it, Node *node);
void reach_node(Translator *it, const Node *node); // Opens the places above it.

// clauses.c
typedef struct {
  Node *node;
  Context outer, inner; // Around the place, and within it.
  bool has_scope;
  Passages later; // What is to be written after the parts.
  Limiteds subsequent;
} Visit;
void mark_names(Translator *it, const Uses *uses);
void write_clauses(Translator *it, Visit *visit, const Uses *uses);
const char *write_limited(Translator *it, const char *parent, const Limiteds *all,
                          bool is_for_part);
const char *clauses_sentence(Translator *it, const Uses *uses);

// conditions.c. The first fails where a condition does; the second gives a variable that tells.
void write_checks(Translator *it, Use *use, const Conditions *all, Passages *to);
const char *write_tests(Translator *it, Use *use, const Conditions *all, Passages *to);
bool write_type_rules(Translator *it, const Uses *uses, Passages *to); // Gave a type.

// terms.c
void check_constructor(Translator *it, Name name, Span span); // That Statix-core can write it.
const char *constructor_text(Translator *it, TermKind kind, Name name, const Texts *parts,
                             Span span);
const char *string_text(Translator *it, Name string);
const char *term_text_of(Translator *it, const Use *use, const Template *term);
const char *name_text_of(Translator *it, const Use *use, const Template *name);
const char *wording_of(Translator *it, const Use *use, const Template *term);
TypeForm *type_form(Translator *it, TermKind kind, Name name, uint32_t arity);
void write_shows(Translator *it, Passages *to);

// library.c
const char *datum_of(Translator *it, const Space *space, const char *name, const char *type,
                     const char *scope);
const char *space_helper(Translator *it, Space *space, SpaceHelper helper); // Its name.
const char *taker_of(Translator *it, const Template *pattern, bool tells);
const char *picking(Translator *it, const Space *space, const char *x, const char *found,
                    const char *d);
void write_library(Translator *it, Passages *to);
