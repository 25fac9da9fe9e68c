// A language that is defined as text: a grammar in SDF3, and binding rules in Statix-core.
//
//     program --grammar--> term --rules--> constraints --solver--> scope graph and recording
//
// All such languages are this one piece of C. docs/define-a-language.md tells how to write one.
#pragma once

#include "coq/model.h"
#include "lang/language.h"
#include "lang/selections.h"
#include "nabl/statics.h"
#include "solve/narrator/narrator.h"
#include "syntax/program.h"

#define GRAMMAR_EXTENSION "sdf3"
#define NAMES_EXTENSION "nab"
#define TYPES_EXTENSION "ts"
#define RULES_EXTENSION "mstx"
#define SEMANTICS_EXTENSION "ds"
#define DEFINED_GROUP "Types, by rules that you can edit"

// A file of the program.
typedef struct {
  FileId file;
  TermId term; // 0 if it does not parse.
} Unit;

typedef struct Definition {
  Language language; // With what the files say of it.
  Grammar *grammar;
  const Terms *terms;
  const Statics *statics;            // NULL unless its rules are in NaBL or TS.
  const struct Semantics *semantics; // NULL unless it has rules in DynSem.
  VEC(Unit) units;
  VEC(Diagnostic *) faults; // Of those that do not parse, until the solver starts on the others.
} Definition;

TermId unit_term(const Definition *definition, FileId file); // 0 if it has none.

// After READS_DEFINITION.
CoqModel defined_model(Run *run, Arena *arena);

// The one that has no files of its own.
extern const Language own_language;

bool has_extension(const char *name, const char *extension);

static inline bool is_definition_file(const char *name) {
  return has_extension(name, GRAMMAR_EXTENSION) || has_extension(name, NAMES_EXTENSION) ||
         has_extension(name, TYPES_EXTENSION) || has_extension(name, RULES_EXTENSION) ||
         has_extension(name, SEMANTICS_EXTENSION);
}

void defined_parse(Run *run);
// After READS_DEFINITION: starts the solver with this term for file 1, and those of the others.
void defined_start_on(Run *run, Parser *parser, TermId first);
bool defined_advance(Run *run, uint32_t fuel);
Span defined_position(const Run *run);
void defined_desugar(const Run *run, Buffer *text);

#define DEFINED_LANGUAGE(its_id)                                                                   \
  .id = (its_id), .extension = (its_id), .is_defined = true, .declares_switches = true,            \
  .parse = defined_parse, .desugar = defined_desugar, .advance = defined_advance,                  \
  .position = defined_position, .survey = solver_survey, .extract = defined_extract,               \
  .narrator = SOLVER_NARRATOR
