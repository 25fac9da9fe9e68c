// A specification in Statix-core (van Antwerpen 2024, Figure 4.6), with predicates, matching and
// modules, as docs/statix.md describes it. In the order in which its text meets them:
//
//   parse.c, parse_paths.c   the trees in this file
//   modules.c                reads the files that are imported, and calls the rest
//   bind.c                   what each variable, predicate and order means; with annotations.c
//   switches.c               which of its alternatives stand; it calls the next two for each choice
//   sorts.c                  no variable is used as two of node, set and label
//   permission.c             permission to extend (Figure 4.11), and what each formula promises
#pragma once

#include "graph/rules.h"
#include "run/run.h"
#include "term/term.h"

typedef enum { SORT_ANY, SORT_NODE, SORT_SET, SORT_LABEL } Sort;

typedef struct {
  Name name;
  Span span;
  SiteId site;
  uint32_t slot; // In the frame of its predicate. One that is bound further in has a higher slot.
  Sort sort;
  Span sorted_at; // The use that gave it its sort.
  // For a parameter: whether the body makes a node of it, and else which edges it adds to it.
  bool is_given;
  bool is_shared; // Some of those are left to a new compilation unit.
  LabelSet needs;
} Variable;

// A term or a pattern, as it is written. A wildcard is a variable without a name.
typedef struct Template Template;
typedef VEC(Template *) Templates;
struct Template {
  TermKind kind;
  Name name;
  Span span;
  Templates arguments;
  Variable *variable;
  TermId constant; // The term itself, if it has no variables.
  int form;        // 0, unless it is one of the further forms that DynSem has.
};

typedef struct {
  Template *left, *right;
  bool wants_equal;
  bool wants_among; // `left in right`, where that is a tuple. With neither, it is `!=`.
} Guard;

// A pattern and its guards; and, except in a filter, what follows if they match.
typedef struct {
  Span span;
  SiteId site;
  const struct Annotations *annotations; // Here and below, NULL if it has none.
  Template *pattern;
  VEC(Guard) guards;
  struct Formula *body;
  uint32_t first_slot, end_slot; // Of the pattern's variables.
  bool is_quiet; // Here and below: it is, or is written in, a rule that says `//@ quiet`.
} Branch;

typedef enum { ORDER_LEXICO, ORDER_REVERSE_LEXICO, ORDER_SCALA, ORDER_NAMED } OrderKind;

typedef struct Order {
  OrderKind kind;
  const char *text;
  LabelSet less[MAX_LABELS]; // For each label, those that are less than it.
  struct {
    uint32_t block, parent, import, wildcard;
    LabelSet lowest; // The label in parentheses, if there is one.
  } scala;           // Its labels B, P, I and W.

  // For ORDER_NAMED. The meaning is an order of another kind; that of any other is itself.
  Name name;
  Span span;
  const struct NamedOrder *definition;
  const struct Order *meaning;
  uint32_t choice; // As a formula's.
} Order;

// Each with the `operands` that it has, in the order of the text.
typedef enum {
  IS_TRUE,
  IS_FALSE,
  IS_ALL,       // c, c, …
  IS_EXISTS,    // {x, …} c
  IS_EQUAL,     // t == u
  IS_DIFFERENT, // t != u
  IS_CALL,      // p(t, …)
  IS_MATCH,     // t match {…}
  IS_NEW,       // new x, or new x -> t
  IS_DATUM,     // x -> t
  IS_EDGE,      // x -[ label ]-> y
  IS_QUERY,     // query x … as z
  IS_FILTER,    // filter z (…) y
  IS_MIN,       // min z … y
  IS_ONLY,      // only(z, t)
  IS_INHABITED, // inhabited(z)
  IS_EVERY,     // every z (…)
} FormulaKind;

// Edges that a formula may add to the node in a slot: the ↪ of Figure 4.11.
typedef struct {
  uint32_t slot;
  bool is_shared; // Some of them may be left to a new compilation unit.
  LabelSet labels;
} Promise;

// A constraint, as it is written.
typedef struct Formula {
  FormulaKind kind;
  uint32_t number; // Among all formulas.
  uint32_t choice; // If a switch chooses it, or what it is part of: a place in `choices`, plus one.
  bool is_quiet;
  Span span;
  SiteId site;
  const struct Annotations *annotations;
  Templates operands;
  VEC(struct Formula *) parts; // Of IS_ALL, and the one of IS_EXISTS.
  VEC(Branch *) branches;
  uint32_t end_slot; // No variable of its branches has this slot, or a later one.
  VEC(Promise) promises;
  Name name; // These three are for IS_CALL.
  Span name_span;
  struct Predicate *callee;
  uint32_t label;               // IS_EDGE
  PathRules *rules;             // IS_QUERY,
  const struct Formula *filter; // and a filter of its answer in the same rule, if it has one.
  Order *order;                 // IS_MIN
} Formula;

typedef struct Predicate {
  Name name;
  Span span, head, name_span;
  SiteId site, name_site;
  const struct Annotations *annotations;
  Templates parameters;
  Formula *body;
  uint32_t slots;
  VEC(struct Predicate *) callers;
  bool is_quiet;
  bool is_unit; // Each call of it is a compilation unit, under the unit of its caller.
  bool is_due;  // See spec_settle().
} Predicate;

typedef struct {
  Name name;
  Span span;
  uint32_t module;
} Import;

typedef struct NamedOrder {
  Name name;
  Span span, keyword;
  Order *order;
} NamedOrder;

// What stands in for a constraint or an order while a switch has some value: `//@ when`.
typedef struct {
  uint32_t which, value;
  Span setting;
  Formula *formula;
  Order *order;
} Alternative;

// A place in the specification that has alternatives. It holds a formula or an order.
typedef struct {
  Formula **formula;
  Order **order;
  Alternative written;
  VEC(Alternative) alternatives;
} Choice;

typedef struct {
  FileId file;
  VEC(Import) imports;
  VEC(NamedOrder) orders;
  VEC(Predicate *) predicates;
} Module;

typedef struct {
  Run *run;
  Terms *terms;
  VEC(Module *) modules; // The main one first.
  Label labels[MAX_LABELS];
  bool has_objects; // Some `new` says `//@ object`.
  bool has_units;   // Some predicate says `//@ unit`.
  uint32_t formulas;
  Predicate *main;
  uint32_t first_switch; // Of the run's, those before this one are its language's own.
  VEC(Choice) choices;
  VEC(Order *) order_uses;   // All that are ORDER_NAMED.
  VEC(Variable *) variables; // Of all predicates.
  VEC(const Branch *) shows; // The patterns of `//@ show`. What each `says` is how it is written.
} Spec;

#define SPEC_SYNTAX                                                                                \
  {                                                                                                \
    .keywords = "new query as in where only every inhabited min filter match import order "        \
                "lexico reverse-lexico scala eps",                                                 \
    .atoms = "true false Edge End", .line_comments = "//", .name_characters = "_-'",               \
    .label_mark = "`", .import_keyword = "import", .ends_in_full_stop = true,                      \
    .strings = {{.open = "\"", .close = "\"", .escapes = true}},                                   \
  }

// Reads the specification whose main module is this file, and checks it. What is wrong with it is
// in the run's diagnostics.
void spec_read(Spec *spec, FileId main);

// Its stages.
void spec_parse(Spec *spec, Module *module);
void spec_declare_switches(Spec *spec);
void spec_bind(Spec *spec);
void spec_check(Spec *spec);

// Puts the alternatives for these values in their places, and checks the result by way of the rest.
void spec_choose(Spec *spec, const Policy *policy);
void spec_check_sorts(Spec *spec);
void spec_check_permissions(Spec *spec);

// What stands in a choice's place under these values.
const Alternative *choice_under(const Choice *choice, const Policy *policy);

// The switch behind a formula's or an order's `choice`, if it has one, with a value that would put
// something else there.
Decider choice_decider(const Spec *spec, uint32_t choice);

// Finds a least solution: updates every predicate, and then again the callers of any that changes.
void spec_settle(Spec *spec, bool (*update)(Predicate *predicate, void *context), void *context);

// A piece of a specification on one line, to quote: without its comments, or its labels' backticks.
void spec_put_text(const Sources *sources, Buffer *text, Span span, uint32_t most_bytes);
const char *spec_text(const Sources *sources, Arena *arena, Span span, uint32_t characters);

static inline Template *operand(const Formula *formula, uint32_t nth) {
  return formula->operands.items[nth];
}

#define FOR_PREDICATES(predicate, spec)                                                            \
  FOR_EACH (Module *, each_module, &(spec)->modules)                                               \
    FOR_EACH (Predicate *, predicate, &(*each_module)->predicates)
