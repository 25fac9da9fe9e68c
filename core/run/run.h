// One run of one program: all that a language is given, and where it leaves what it finds.
#pragma once

#include "run/policy.h"
#include "run/syntax.h"
#include "trace/queries.h"

typedef struct {
  uint64_t source;  // Bytes in a file.
  uint64_t nesting; // Levels of brackets, blocks and the like.
  uint64_t calls;   // Calls under way at once.
  uint64_t steps;   // Steps recorded; with recording off, units of fuel. 0 is no limit.
  uint64_t heap;    // Bytes in all, the recording's too.
} Limits;

typedef enum { LIMIT_SOURCE, LIMIT_NESTING, LIMIT_CALLS, LIMIT_STEPS, LIMIT_HEAP } LimitKind;

Limits limits_default(bool recording);

// How a run meets the world. Either function may be NULL.
typedef struct {
  // The bytes of a file that the program imports, by its name as joined to the importer's folder,
  // in the arena given; or NULL if there is none.
  const char *(*read)(void *context, Arena *arena, const char *name, size_t *length);
  // Takes the output while recording is off.
  void (*print)(void *context, const char *bytes, size_t length);
  void *context;
  struct Crew *crew; // Threads to work with, or NULL. See base/crew.h.
} Host;

typedef struct {
  const char *name, *bytes;
  size_t length;
} Input;
typedef VEC(Input) Inputs;

// What a program is given beside its own text. It is read only while the program is parsed.
typedef struct {
  Inputs inputs;
  Inputs definition;       // The files of its language, if that is defined as text.
  VEC(const char *) roots; // Folders in which to look for modules, beside the main file's.
} Surroundings;

// For a defined language, how much is read. Only a run that reads all can go on.
typedef enum { READS_ALL, READS_DEFINITION, READS_SYNTAX } Reads;

typedef struct {
  // Such as "spec,ambiguity=lexical", or NULL. It is read only while the program is parsed.
  const char *settings;
  Limits limits;
  bool recording;
  bool builtins; // Record requests on built-in values, and what happens inside built-in code.
  bool uncached; // Take no short cuts in lookup; tests hold the short cuts against this.
  bool always_collects; // Collect garbage at every allocation; tests look for lost roots with this.
  uint32_t shuffle; // If not 0, a seed by which a solver takes its constraints in a random order.
  // Only errors, and what names mean, will be asked for; so the solver may branch. Not with
  // `recording`.
  bool keeps_only_names;
  Host host;
  Surroundings surroundings;
  Reads reads;
  // A defined language stops after its static rules, and does not run the program.
  bool only_checks;
} Options;

enum { MAX_DIAGNOSTICS = 100 };

typedef struct {
  const struct Language *language;
  const Syntax *syntax;        // The language's,
  const PolicyTable *policies; // and so is this, unless what the run reads declares more.
  Policy policy;
  const char *refusal; // What is wrong with the options' settings, or NULL.
  bool knows_switches; // All that could declare one has been read.
  Options options;
  Budget budget;
  Arena arena; // What lasts as long as the recording: syntax trees, sites, tables.
  Arena fixed; // Texts, a grammar and rules. It lasts as long, and solving changes nothing in it.
  Arena heap;  // The evaluator's own. It is released when the run ends, so no narrator may use it.
  Arena scratch; // For what is needed only for a moment; whoever uses it releases it first.
  Names names;
  Sources sources; // File 1 is the main one.
  Graph graph;
  Trace trace; // With recording off it is muted, and stays empty.
  VEC(Diagnostic *) diagnostics;
  void *program;                 // The language's own.
  struct Definition *definition; // What a defined language was read from, if that is in order.
  struct Machine *machine;       // Runs the program, if that definition has a dynamic semantics.

  // For the error step: the query whose failure ends the run, or else just a scope to point at.
  QueryRecord failure;
  ScopeId stopped_in;
} Run;

// Adds a diagnostic, to which a hint and related places can then be added. Past MAX_DIAGNOSTICS
// the last one is overwritten.
Diagnostic *run_error(Run *run, ErrorCode code, Span span, const char *format, ...) PRINTF(4, 5);
Diagnostic *run_report(Run *run, const Diagnostic *diagnostic);

// Makes the error[limit] that names a limit, and the flag that raises it.
Diagnostic *diagnose_limit(Diagnostic *diagnostic, const Run *run, LimitKind kind, Span span);
Diagnostic *run_limit(Run *run, LimitKind kind, Span span);

// The run ends because this reference, looked up just now, has no answer.
void run_fail_lookup(Run *run, SiteId reference, ScopeId scope);

// Checks and decodes a file's bytes, and adds it to the sources. Gives 0 after an error.
FileId run_add_file(Run *run, const char *name, const char *bytes, size_t length);

// Prints; when recording, as an output step.
void run_print(Run *run, SiteId site, ScopeId scope, const char *bytes, size_t length);

// Gives the run its switches, and their values by the options' settings. The session calls this
// with the language's table, and a reader again if it finds more. Wrong settings leave the defaults
// and a `refusal`, which the session looks at once the program is parsed.
void run_set_policies(Run *run, const PolicyTable *table);

Decider run_decider(const Run *run, uint32_t switch_index, uint32_t flip);

// The page has no threads, and so goes without the code for them.
static inline struct Crew *run_crew(const Run *run) {
#ifdef __EMSCRIPTEN__
  (void)run;
  return NULL;
#else
  return run->options.host.crew;
#endif
}

static inline uint8_t run_switch(const Run *run, uint32_t switch_index) {
  return run->policy.of[switch_index];
}
