// LMR, the language with modules and records of van Antwerpen (2024), chapter 2. It is checked and
// not run; docs/lmr.md is its manual. In the order in which a program meets them:
//
//   parse.c     the syntax tree (Figure 2.5)
//   extract.c   the scope graph and the constraints (Figure 2.6)
//   solve.c     the solver (Figure 2.12), on term/ and solve/agenda.h; errors.c says what fails
//   types.c     its types, as terms
//   subtype.c   the solver's rules for `extends`
//   imports.c   the `imports` switch (Figure 2.10)
//   describe.c  words for the steps, and explain.c for the lookups
//   placing.c   where Extract definition puts its `let`
//   language.c  takes a program through these stages
#pragma once

#include "graph/batch.h"
#include "graph/completeness.h"
#include "graph/index.h"
#include "lang/language.h"
#include "lang/lmr/syntax.h"
#include "solve/agenda.h"

enum { LABEL_P, LABEL_I, LABEL_F, LABEL_E };
enum { IMPORTS_TRANSITIVE, IMPORTS_NON_TRANSITIVE, IMPORTS_INCLUDES, IMPORTS_NONE };

// Figure 2.7. Its scope graph constraints are not here: they go straight into the graph.
typedef enum {
  C_UNIQUE,   // !D(s'), for the node's inner scope.
  C_RESOLVE,  // The node's reference ↦ `left`.
  C_DECLARE,  // `left` : `right`, where `left` is a declaration.
  C_TYPE_OF,  // `left` : `right`, where `left` is a δ.
  C_EQUAL,    // `left` ≡ `right`: what the context needs, and what the node gives.
  C_SCOPE_OF, // `left` ⇝ ζ, where ζ is the end of the pending edge `right`.
  C_COMPLETE, // V(s') ≈ R(s'), for the inner scope of a `new` of the record `left`.
  // These two are not in the figure, and come only in a program with an `extends`.
  C_EXTENDS, // The record `left` extends the record `right`.
  C_SUBTYPE, // `right` <: `left`: what the node gives will do for what the context needs.
} ConstraintKind;

typedef uint32_t ConstraintId;

typedef struct {
  ConstraintKind kind;
  bool solved;
  const Node *node;
  uint32_t left, right;
  TermId found; // For C_TYPE_OF, the type that ψ turned out to have.
  // It is tried only once this one is solved, so that one mistake does not cause a train of errors.
  ConstraintId after;
  const char *failure; // Why it does not hold.
} Constraint;

// A step's `rule`. An extraction step's site has the node; for the others `b` is the constraint.
typedef enum { DOES_NOTHING, DOES_EXTRACT, DOES_SOLVE, DOES_WAIT, DOES_FAIL } Doing;

typedef enum { STAGE_EXTRACTING, STAGE_SOLVING, STAGE_PRINTING } Stage;

typedef struct {
  TermId term;          // The declaration as a term,
  TermId type;          // and its type in ψ, once it has one.
  DeclarationId parent; // Of a record that extends another.
} Declared;

typedef VEC(ConstraintId) Constraints;

typedef struct {
  Constraints all;         // Every C_EXTENDS, and then every C_SUBTYPE. They follow the agenda.
  Constraints given_known; // Those that wait only to learn what is needed.
  uint32_t tried, given_known_done, neither_known_done, rest_done;
  Map floors;   // By variable, the nearest record that all those given to it extend.
  Map ceilings; // By variable, the most exacting record that it is needed as.
  Map waits;    // By variable and constraint, whether the latter sleeps on the former.
} Subtyping;

// The site of a name has its node as `data`. That of a reference has the reference as `kind`.
typedef struct {
  Run *run;
  PathRules rules, member_rules; // The latter go on from within a record or module, after a dot.
  bool has_extends;
  Stage stage;
  const Node *root;
  const Node *at; // The node last worked on.
  Terms terms;
  TypeNames type_names;
  LOG(Constraint) constraints;

  // The rest is on the run's heap, and so is not for narrators.
  Node *unvisited;
  VEC(Declared) declared; // By declaration.
  VEC(const Node *) definitions;
  Agenda agenda;
  uint32_t printed;
  Map watching; // By variable and declaration, whether the latter's box shows the former.
  Map resolved; // By scope and name, the declaration found.
  Subtyping subtyping;
  Batch batch;
  bool gave_up;
} Checker;

static inline Constraint *constraint_at(const Checker *checker, ConstraintId id) {
  return log_at(&checker->constraints, id);
}

static inline TermId record_type(Checker *checker, TermId declaration) {
  return term_new(&checker->terms, TERM_CONSTRUCTOR, checker->type_names.record, 1, &declaration);
}

static inline const Node *node_of(const Graph *graph, DeclarationId declaration) {
  return declaration_site(graph, declaration)->data;
}

static inline const Reference *reference_of(const Graph *graph, const Node *node) {
  return graph_reference(graph, (ReferenceId)graph_site(graph, node->site)->kind);
}

// The query for a node's reference, less its rules and step.
Query lmr_query(const Graph *graph, const Node *node);

// Each does one step's work, and tells whether its stage has more.
bool lmr_extract_next(Checker *checker);
bool lmr_solve_next(Checker *checker);

// Records a step about a constraint; `a` is as trace.h says for the kind.
void lmr_step(Checker *checker, ConstraintId id, Doing doing, StepKind kind, uint32_t a);

// Each of these reports why a constraint fails, and sets its `failure`.
void lmr_lookup_failed(Checker *checker, Constraint *constraint);
void lmr_wrong_kind(Checker *checker, Constraint *constraint, DeclarationId found);
void lmr_mismatch(Checker *checker, Constraint *constraint, TermId needed, TermId given);
void lmr_duplicate(Checker *checker, Constraint *constraint, const Node *again, const Node *first);
void lmr_extends_itself(Checker *checker, Constraint *constraint);
void lmr_uninitialised(Checker *checker, Constraint *constraint, const Node *field);

// Reports what only shows when nothing more can be solved, and puts all errors in the text's order.
void lmr_conclude(Checker *checker);

extern const Switch lmr_imports_switch;
void lmr_set_rules(Checker *checker);

// The label of an edge into a record, or into the module before a dot.
uint32_t lmr_member_label(const Run *run);

// Whether another value of `imports` would answer otherwise. Adds the effort to `work`.
Decider lmr_decider(const Run *run, Arena *arena, const Resolution *answer, uint32_t *work);

void lmr_extract_definition(struct Extraction *extraction);

Description lmr_describe(const View *view, Step step);
void lmr_explain(const View *view, Step step, Explanation *explanation);
Grounds lmr_blocked(const View *view, uint32_t previous, uint32_t label);
