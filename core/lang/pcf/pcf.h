// PCF, from Visser et al., "A Language Designer's Workbench" (2014). The paper defines it in four
// figures, and each has a file here:
//
//   Figure 4   syntax          parse.c
//   Figure 5   name binding    bind.c
//   Figure 6   types           typing.c, with types.c
//   Figure 7   evaluation      evaluate.c
//
// language.c takes a program through them in that order, and describe.c puts the steps into words.
#pragma once

#include "lang/scoping.h"

// Types are interned, so two are equal exactly when their numbers are. An expression with an error
// in it has TYPE_UNKNOWN, which fits everywhere, so that one mistake is reported once.
typedef uint32_t Type;
enum { TYPE_UNKNOWN, TYPE_INT };

typedef struct {
  Type from, to;
} Arrow;

// The constructors of Figure 4; the four operators are one.
typedef enum { NUM, VAR, FUN, FIX, LET, APP, IFZ, OPERATION } TermKind;

typedef struct Term {
  TermKind kind;
  char sign; // Of an operation.
  Span span;
  SiteId site; // Where its steps are shown: for a variable, the reference. Its data is the term.
  Type type;
  int64_t number;
  struct Term *e1, *e2, *e3; // As in the paper. The body of Fun and Fix is e2, like that of Let.

  // A variable's name, or the one that Fun, Fix or Let binds.
  Name name;
  Type declared;
  SiteId declaration, scope;

  // The innermost Fun, Fix or Let in whose scope it stands, or NULL.
  const struct Term *around;
  Frame *bindings;     // A binder's static scope, while names are being resolved.
  SiteId frame, thunk; // The sites of its scopes at run time, made when they are first needed.
} Term;

typedef VEC(Term *) Terms;

// An event's `rule` is the figure that it comes from; its site tells the constructor.
typedef enum { STAGE_BUILD, STAGE_RESOLVE, STAGE_TYPE, STAGE_EVALUATE } Stage;

// A run's `program`.
typedef struct {
  Term *root;
  SiteId whole; // The site of the outermost scope.
  Terms names;  // Variables and binders, each after the binder around it.
  Terms terms;  // All of them, each after its parts.
  VEC(Arrow) arrows;
  Map arrow_of;
  PathRules rules;
  Scoping scoping;
  VEC(const Diagnostic *) mismatches; // A failed check's `b` is its place here, plus one.

  Stage stage;
  uint32_t done; // How many names or terms the stage has dealt with.
  const Term *position;

  // In the run's heap.
  Store *statics;
  Frame *outermost;
  struct Evaluator *evaluator;
} Pcf;

static inline Term *site_term(const Graph *graph, SiteId site) {
  return (Term *)graph_site(graph, site)->data;
}

static inline Frame *static_scope(const Pcf *pcf, const Term *term) {
  return term->around ? term->around->bindings : pcf->outermost;
}

void pcf_parse(Run *run);

Type pcf_arrow(Run *run, Type from, Type to);
const Arrow *pcf_as_arrow(const Pcf *pcf, Type type); // NULL if it is not a function's.
const char *pcf_type_text(const Pcf *pcf, Arena *arena, Type type);
Datum pcf_type_datum(Run *run, Type type);

// Makes the outermost static scope, which is there from the first step.
void pcf_open(Run *run);

// Each of these is one step of its stage, for one term.
void pcf_build(Run *run, Term *term);
void pcf_resolve(Run *run, Term *term);
void pcf_type(Run *run, Term *term);

// Goes on for about `fuel` steps, and tells whether there is more to do.
bool pcf_evaluate(Run *run, uint32_t fuel);

// The term's text. One that is too long is cut, and a binder then goes by its name: `fix f …`.
const char *pcf_excerpt(const Run *run, Arena *arena, const Term *term, uint32_t characters);

Description pcf_describe(const View *view, Step step);
void pcf_explain(const View *view, Step step, Explanation *explanation);
