// A static semantics in NaBL and TS (Visser et al. 2014, Sections 4.2 and 4.3), as docs/nabl.md
// describes them. Nothing here checks a program: the rules become Statix-core, which is solved as
// any other is. In the order in which their text meets them:
//
//   patterns.h            terms and patterns, which DynSem writes in the same way
//   parse_names.c,        the trees in this file; parser.h has what the two share
//   parse_types.c
//   shapes.h              which terms the grammar can make
//   check.c               every constructor and namespace is declared, and every variable bound
//   translation/          the text in Statix-core, and where each line of it came from
#pragma once

#include "solve/spec.h"
#include "syntax/grammar.h"

// Terms and patterns are Templates, as patterns.h reads them. Variables go by name.

typedef enum {
  CONDITION_TYPE,       // `left : right`, or in NaBL `left has type right`
  CONDITION_DEFINITION, // `definition of left : right`
  CONDITION_MATCH,      // `left => right`. In these three, `right` is a pattern.
  CONDITION_EQUAL,
  CONDITION_DIFFERENT,
  CONDITION_ALL, // These three have `parts`.
  CONDITION_ANY,
  CONDITION_NOT,
} ConditionKind;

// Some text of a message, and then perhaps a term: `$[expected [t]]`.
typedef struct {
  const char *text;
  Template *term;
} MessagePart;

// A premise. They are taken from left to right; in a pattern, a variable that is bound already is a
// test.
typedef struct Condition Condition;
typedef VEC(Condition *) Conditions;
struct Condition {
  ConditionKind kind;
  Span span; // With its `else`.
  Template *left, *right;
  Conditions parts;
  VEC(MessagePart) message; // `else error "…"`, if it has any parts,
  Template *culprit;        // and the variable after `on`, or NULL.
};

// `Variable x`; or in a list of namespaces, just `Variable`.
typedef struct {
  Name space; // 0 if there is none.
  Span span;  // Of the namespace.
  Template *name;
  bool is_transitive; // In a list of what is imported: what the source imports comes too.
} Naming;
typedef VEC(Naming) Namings;

typedef enum { CLAUSE_DEFINES, CLAUSE_REFERS, CLAUSE_SCOPES, CLAUSE_IMPORTS } ClauseKind;

typedef struct Clause {
  ClauseKind kind;
  Span span;
  Naming named;     // What is defined, referred to, or imported from.
  Naming owner;     // It is sought only in the scope of this: `refers to Field f in Class c`.
  Namings spaces;   // What is scoped, or imported.
  Conditions where; // All must hold.

  // Of a definition. With neither of the last two, it goes to the nearest term around that scopes
  // its namespace, or else to the program.
  bool is_unique;
  Template *type;     // Or NULL.
  Templates within;   // `in e1, e2`
  bool is_subsequent; // `in subsequent scope`

  struct Clause *otherwise; // Of a reference: what to try if it finds nothing.
} Clause;

// `A(x) + B(x)` makes a rule for each pattern, and those share all else.
typedef struct {
  Span span;
  Template *pattern;
  VEC(Clause *) clauses;
} BindingRule;

typedef struct {
  Span span;
  Template *pattern;
  Template *type; // NULL after `:-`, which only states conditions.
  Conditions where;
} TypeRule;

// A constructor from a `signature`, for a type that programs cannot write.
typedef struct {
  Name name;
  Span span;
  uint32_t arity;
} TypeConstructor;

typedef struct Statics {
  Run *run;
  const Grammar *grammar;
  Namings namespaces; // As they are declared, each once.
  VEC(BindingRule) binding_rules;
  VEC(TypeRule) type_rules;
  VEC(TypeConstructor) constructors;
  struct Shapes *shapes;
  bool has_names_in_types; // The translation finds that some type holds a resolved name.
  FileId translation;      // Once it has been made.
  Map is_faulty;           // By file and offset.
  Diagnostic *dropped;
} Statics;

// Each may take three labels of the solver's 63.
enum { MOST_NAMESPACES = 20 };

#define NABL_SYNTAX                                                                                \
  {                                                                                                \
    .keywords = "module imports namespaces binding rules defines refers to scopes from in of "     \
                "type where has and or not otherwise",                                             \
    .atoms = "unique non-unique implicitly subsequent scope imported transitive",                  \
    .line_comments = "//", .name_characters = "_-'", .block_comment = {"/*", "*/"},                \
    .strings = {{.open = "\"", .close = "\"", .escapes = true}},                                   \
  }

#define TS_SYNTAX                                                                                  \
  {                                                                                                \
    .keywords = "module imports signature signatures sorts constructors type rules where and or "  \
                "not definition of else error on",                                                 \
    .line_comments = "//", .name_characters = "_-'", .block_comment = {"/*", "*/"},                \
    .strings = {{.open = "\"", .close = "\"", .escapes = true}, {.open = "$[", .close = "]"}},     \
  }

// Reads all these modules, whatever they import, and checks them. NULL if something is wrong, which
// is then in the run's diagnostics.
Statics *statics_read(Run *run, const Grammar *grammar, const Files *names, const Files *types);

// Its stages.
void statics_parse_names(Statics *statics, FileId file);
void statics_parse_types(Statics *statics, FileId file);
void statics_check(Statics *statics);

// Its place in `namespaces`, or else their number.
uint32_t statics_namespace(const Statics *statics, Name name);

// Reports what is wrong with the rules, once for each place: those that `+` joins share most of it.
Diagnostic *statics_fault(Statics *statics, ErrorCode code, Span span, const char *format, ...)
    PRINTF(4, 5);
