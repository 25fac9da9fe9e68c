// A dynamic semantics in DynSem (Visser et al. 2014, Sections 4.4 and 6), as docs/dynsem.md
// describes it. In the order in which its text meets them:
//
//   parse.c       the trees in this file; with parse_signature.c
//   check.c       what each name in a rule means, and that a variable is bound before it is used
//   explicate.c   Section 6.1: every environment and store is written out
//   merge.h       Section 6.1: factorisation and merging
//   machine.h     runs the merged rules
#pragma once

#include "solve/spec.h"
#include "syntax/grammar.h"

// A template's `form`. nabl/patterns.h has the plain ones. A pattern has only the first three
// forms, and `{}`.
typedef enum {
  FORM_PLAIN,   // Its kind says all.
  FORM_INTEGER, // A TERM_STRING, whose name is the numeral. It may start with `-`.
  FORM_BOOLEAN, // This and the rest are TERM_CONSTRUCTOR. Its name is `true` or `false`.
  FORM_MAP,     // `{…}`. Each argument is an entry or a map, and hides those after it.
  FORM_ENTRY,   // `key |--> value`
  FORM_READ,    // `map[key]`. The premise that it is in fails if the key is absent.
  FORM_NATIVE,  // See native_named().
  FORM_FRESH,   // `fresh`: an address that has not been used yet.
} Form;

// `int`, `Exp`, `List(Exp)`, `Map<string, value>`
typedef struct DsSort {
  Name name;
  Span span;
  VEC(struct DsSort) arguments;
} DsSort;

// `int {native}`; `Exp -> Start`; `Env = Map(string, value)`; or a component's, `E : Env`.
typedef struct {
  DsSort sort;
  DsSort wider; // What comes after `->`, `=` or `:`; without a name if there is nothing.
  bool is_native;
} DsSortDeclaration;

// `C : string * Exp * E -> value`
typedef struct {
  Name name;
  Span span;
  VEC(DsSort) arguments;
  DsSort result;
  bool is_native;
  bool is_syntax; // The grammar has it too.
} DsConstructor;

enum { MOST_COMPONENTS = 16 };

// An environment is handed down to premises. A store is also handed from each to the next.
typedef struct {
  Name label;
  Span span; // Of its first use.
  bool is_store;
} DsComponent;

// `E env`
typedef struct {
  uint32_t component; // A place in `components`.
  Span span;
  Template *term;
} DsLabelled;
typedef VEC(DsLabelled) DsLabelleds;

// `environments |- subject :: before -arrow-> result :: after`. In a conclusion, what is left of
// the arrow is matched and what is right of it is built; in a premise it is the other way round.
typedef struct {
  DsLabelleds environments, before, after;
  Template *subject, *result;
  Name arrow; // 0 for `-->`.
} DsReduction;

typedef enum {
  PREMISE_REDUCES,
  PREMISE_MATCHES, // `left => right`, a pattern. Also `=`, if one side has a new variable.
  PREMISE_EQUAL,
  PREMISE_DIFFERENT,
} PremiseKind;

// Premises are taken from left to right. In a pattern, a variable that is bound already is a test.
typedef struct {
  PremiseKind kind;
  Span span;
  DsReduction reduction;
  Template *left, *right;
} DsPremise;

typedef struct {
  Span span, conclusion_span;
  const char *name; // `Ifz`, after its subject; `Ifz-2` if there are several such.
  DsReduction conclusion;
  VEC(DsPremise) premises;
} DsRule;
typedef VEC(DsRule) DsRules;

typedef struct Semantics {
  Run *run;
  const Grammar *grammar;
  VEC(DsSortDeclaration) sorts;
  VEC(DsConstructor) constructors; // As the signatures declare them, each once.
  Map constructor_of;              // By name and arity, a place among those, plus one.
  VEC(DsComponent) components;
  bool lacks_imports; // It imports a module that is not there, so a constructor may be undeclared.
  DsRules rules;      // As they are written.

  // The same rules. Each reduction in them has all the environments, and all the stores both before
  // and after, in the order of `components`.
  DsRules explicit_rules;

  // A program is reduced by this arrow, and every component starts as the empty map.
  Name first_arrow;
} Semantics;

#define DYNSEM_SYNTAX                                                                              \
  {                                                                                                \
    .keywords = "module imports signature sorts constructors arrows components rules where",       \
    .atoms = "true false fresh native", .line_comments = "//", .name_characters = "_'",            \
    .block_comment = {"/*", "*/"}, .strings = {{.open = "\"", .close = "\"", .escapes = true}},    \
  }

// Reads the modules in these files, checks them and explicates their rules. NULL if something is
// wrong, which is then in the run's diagnostics.
Semantics *semantics_read(Run *run, const Grammar *grammar, const Files *files);

// Its stages.
void semantics_parse(Semantics *semantics, FileId file, const Files *all);
void semantics_check(Semantics *semantics);
void semantics_explicate(Semantics *semantics);

void semantics_declare(Semantics *semantics, DsConstructor constructor);

// NULL if no signature declares it.
const DsConstructor *semantics_constructor(const Semantics *semantics, Name name, uint32_t arity);

// Whether it is `int`, by any of its usual names. The parser gives a number as a string, which
// becomes an integer where a signature's own constructor, or a native operation, wants one.
bool sort_is_integer(const Semantics *semantics, const DsSort *sort);
