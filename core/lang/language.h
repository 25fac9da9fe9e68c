// What a language supplies. Each lives in a folder beside this file and has a line in registry.c;
// docs/adding-a-language.md walks through making one.
#pragma once

#include "refactor/survey.h"
#include "run/run.h"
#include "view/explanation.h"

struct Extraction; // See refactor/extract.h.

typedef struct Language {
  const char *id, *name, *extension, *summary;
  const char *group;           // A heading in a menu.
  const char *input_extension; // Of the files that a program is run on, if it takes any.
  // A defined language's own files, up to one without a name; unless each run is given them.
  const Input *definition;
  Syntax syntax;
  PolicyTable policies;
  const Label *labels; // The graph starts with these; `parse` may give it others.
  uint32_t label_count;
  // It is defined as text: see defined.h. Its name, summary, syntax, labels and switches are known
  // only once that has been read.
  bool is_defined;
  bool modules;
  bool objects; // It marks some scopes as SITE_OBJECT, and so has the Objects drawing too.
  bool declares_switches; // What `parse` reads may add to `policies`: see run_set_policies().

  // Reads file 1, and whatever it imports, into `run->program`. Records no step. Any diagnostic
  // rejects the program.
  void (*parse)(Run *run);

  // Reports all that can be known without running. Recording is off. A language that has none is
  // one whose run is itself a check.
  void (*check)(Run *run);

  // Goes on for about `fuel` steps, and tells whether there is more to do. A run that ends with a
  // diagnostic has failed. The start step and the last one, an error or the end, are recorded for
  // it.
  bool (*advance)(Run *run, uint32_t fuel);

  // Optional. Where the run stands, for an error that comes from outside, such as a limit.
  Span (*position)(const Run *run);

  // Optional. The program as the language rewrites it.
  void (*desugar)(const Run *run, Buffer *text);

  // Optional. Tells a refactoring of the program's names; the default is survey_bindings().
  void (*survey)(Survey *survey);

  // Optional. Gives the fragments by which a selected expression may be given a name.
  void (*extract)(struct Extraction *extraction);

  // A view's `program` is the Run.
  Narrator narrator;
} Language;

extern const Language *const languages[];
extern const uint32_t language_count;

// By id, or by extension without its dot. NULL if there is none.
const Language *language_named(const char *name);

static inline const Run *view_run(const View *view) {
  return view->program;
}
