// The solver of Statix-core (van Antwerpen 2024, sections 4.4 and 4.5).
//
// It starts with one constraint, a call of `main`, and takes constraints from an agenda one at a
// time. Each is solved, is replaced by simpler ones, fails, or goes to sleep until the variable or
// the edge that it lacks has changed. Nothing is ever undone.
//
//   solve.c      the rules of Figure 4.8, with match.c for patterns and walks.h for long paths
//   promises.c   which edges the unsolved constraints may yet add
//   sets.c       queries, and what is done with their answers; with paths.h and asking.h
//   failures.c   what to say of a constraint that fails, and stuck.c of those that wait for ever
//   record.c     the steps, and places.c which terms of the input they are about
//   verdicts.h   what each name came to mean, and decisions.h at which step
//   apart.h      compilation units on threads, each on a branch.h that may give results.h
//   narrator/    reads all this back for the views
#pragma once

#include "graph/completeness.h"
#include "solve/agenda.h"
#include "solve/annotations.h"
#include "solve/match.h"

typedef uint32_t ConstraintId, SetId, PathId; // All from 1.
typedef VEC(ConstraintId) ConstraintIds;

// A formula, with terms for its variables.
typedef struct {
  const Formula *formula;
  TermId *frame;
  const Branch *branch; // The one that a call or a match has taken.
  TermId *callee_frame; // Of a call that has been solved.
  ConstraintId speaker; // The nearest with an `error` annotation: itself, or one it came from.
  ConstraintId call;    // The call that it is part of the body of.
  uint32_t depth;       // How many calls that makes.
  TermId subject;       // The part of the input that it is about, or 0.
  TermId path;          // An `every` becomes one constraint for each path, which is this.
  Step born, ended;     // It has ended once it is solved, or has failed.
  Step step;        // Of a call, the step at which its rule was applied; if quiet, its caller's.
  uint32_t wait;    // Its latest, if it has ever waited.
  EdgeId edge;      // The one that it has made.
  uint32_t failure; // A place in `failures`, or 0.
  uint16_t walked;  // Of a call, the edges of a path that it went along at once, if several.
  bool is_asleep;
  bool has_verdict; // Its rule has given one, which refers to it.
} Constraint;

typedef struct {
  Cause cause;
  uint32_t id; // A variable, or a promise.
  Step from, until;
  uint32_t earlier; // The same constraint's wait before this one.
  SiteId reference; // Of a query that waits for an edge.
} Wait;

typedef enum {
  FAILS_FALSE,
  FAILS_CLASH,      // `left` and `right` were to be equal, and differ at `parts`.
  FAILS_OCCURS,     // The same, where the first part is within the second.
  FAILS_SAME,       // Both sides of a `!=` are the same.
  FAILS_NO_BRANCH,  // For `left`.
  FAILS_NOT_FRESH,  // The variable of a `new` is `left`.
  FAILS_NOT_NODE,   // `left` is not one.
  FAILS_NOT_SET,    // Likewise.
  FAILS_PATH_COUNT, // `set` has too few paths, or too many.
} FailureKind;

typedef struct {
  FailureKind kind;
  TermId left, right, parts[2];
  SetId set;
} Failure;

// A set of paths. It starts as no more than a description, a query with the filters and the order
// that have been applied to it, and is *opened* only when some constraint needs its paths. So the
// resolver gets all three at once, wherever in the specification they stand.
typedef struct {
  ConstraintId made_by;
  SetId source; // That of a filter or a `min`.
  TermId term;

  // These come from the query.
  ConstraintId query;
  ScopeId scope;
  Step asked;
  EdgeId ignored; // A promise that the naive rule did not wait for.

  SiteId reference;
  uint32_t filters;
  const Order *order;
  uint32_t key;   // For a filter, see shelves.c.
  bool is_listed; // It was worked out from the list of its source's paths, not by the resolver.
  bool is_open, is_used;
  bool is_idle;          // No constraint wanted its paths, so it was opened only to be shown.
  uint32_t first, count; // Its paths, in `members`.
  Step told;             // Its lookup's step, or 0.
  ConstraintId spoilt;   // The first to fail because of their number.
} PathSet;

// The paths of one answer that start alike share that start.
typedef struct {
  PathId before;
  EdgeId edge;     // 0 for a path of one node.
  uint32_t length; // More than 1 for a corridor, of which `edge` is the first. See corridors.h.
  ScopeId end;
  uint32_t number; // The same for equal paths; 0 until it is needed.
} PathLink;

// Node n is scope n of the graph, and has declaration n.
typedef struct {
  TermId term, datum;
  LabelSet open;
  ScopeId holders[2]; // The sources of the first edges to it.
} GraphNode;

typedef struct {
  ScopeId source;
  TermId label; // With its data; 0 for a promise.
  ConstraintId made_by;
} GraphEdge;

// A step's `rule`.
typedef enum {
  DOES_NOTHING,
  DOES_APPLY,
  DOES_CHOOSE,
  DOES_MAKE_NODE,
  DOES_MAKE_EDGE,
  DOES_DELAY,
  DOES_WAKE,
  DOES_LOOK_UP, // `b` is the set.
  DOES_FAIL,
} Doing;

// Why the solver is stuck: each waits for what the next could bring.
typedef struct {
  ConstraintIds links;
  bool is_cycle; // The last waits for the first; or else for something that nothing can bring.
} Chain;

// A solver's first constraint, set and node. A branch shares those before them with its trunk.
typedef struct {
  ConstraintId constraint;
  SetId set;
  ScopeId node;
} FirstOwn;

typedef struct Solver {
  Run *run;
  const struct Solver *trunk; // What it is a branch of, or NULL.
  FirstOwn own;
  Spec spec;
  Terms terms;
  bool is_naive;   // A query does not wait: the unsound rule of section 4.5.1.
  Decider decider; // The switch that says so, if the language has one.
  FileId first_input;
  bool is_silent;   // It prints no solution, for the program is run afterwards.
  bool is_language; // The rules are a language's, and the inputs are its program: file 1, and
                    // any from `first_input` on.

  LOG(Constraint) constraints;
  LOG(Wait) waits;
  VEC(Failure) failures;
  LOG(PathSet) sets;
  LOG(PathLink) paths;
  LOG(PathId) members;
  LOG(GraphNode) nodes;
  LOG(GraphEdge) edges;
  LOG(ConstraintId) steps; // What each step is about.
  ConstraintId current;    // The one last worked on,
  ConstraintId blamed;     // and the one that the first error is about.
  Chain chain;
  VEC(struct NameVerdict) verdicts;
  Map verdict_of; // By use, the latest: a place in `verdicts` plus one.
  Map lookup_of; // By use, its latest lookup; and by lookup, the use's one before. See decisions.h.
  SetId *lookup_before;

  // The rest is on the run's heap, and so is not for narrators.
  Agenda agenda;
  Reading reading;
  TermList arguments;
  uint32_t unsolved, unreported;
  SetId just_opened; // Its lookup has no step yet.
  SetId shown;       // Up to here, the sets that nothing uses have had their steps.
  struct Apart *apart;
  struct StandIns *stand_ins;
  struct Promises *promises;
  struct Shelves *shelves;
  struct Corridors *corridors;
  VEC(Lookout *) lookouts;
  Map lookout_of;         // By query and filter, a place in `lookouts` plus one.
  Map path_numbers;       // By the number of a path, and an edge after it.
  Map references;         // Sites, by the string or the query that they stand for.
  IdMap name_of_use;      // On a branch, the other way round.
  Map owners;             // By a string of the program, the construct that first used it.
  Map is_declared;        // By place_key(): the names that have been declared,
  Map is_told;            // and those whose lookup has had a step.
  ConstraintId building;  // A `new` whose step waits for the edges that follow it.
  Map reported;           // Failures,
  ConstraintIds culprits; // and the constraint that each of the run's diagnostics is about.
  uint64_t work;
  bool gave_up;
} Solver;

static inline Constraint *constraint_at(const Solver *solver, ConstraintId id) {
  return log_at(&solver->constraints, id);
}

static inline PathSet *set_at(const Solver *solver, SetId id) {
  return log_at(&solver->sets, id);
}

static inline GraphNode *node_at(const Solver *solver, ScopeId id) {
  return log_at(&solver->nodes, id);
}

static inline bool node_has_datum(const Solver *solver, ScopeId id) {
  const Term *datum = term_at(&solver->terms, node_at(solver, id)->datum);
  return id && (datum->kind != TERM_TUPLE || datum->arity);
}

static inline const GraphEdge *edge_at(const Solver *solver, EdgeId id) {
  return log_at(&solver->edges, id);
}

static inline const Wait *wait_at(const Solver *solver, uint32_t id) {
  return log_at(&solver->waits, id);
}

static inline const PathLink *member_at(const Solver *solver, const PathSet *set, uint32_t nth) {
  PathId path = *log_at(&solver->members, set->first + nth);
  return log_at(&solver->paths, path);
}

// For an operand that the notation makes a variable.
static inline TermId variable_of(const Constraint *constraint, uint32_t nth) {
  return constraint->frame[operand(constraint->formula, nth)->variable->slot];
}

// These are for a language. The first makes a solver that has no rules yet. The second also reads
// the specification in the run's main file, and the run's inputs. The third does about so much
// work, and tells whether there is more to do.
Solver *solver_new(Run *run);
Solver *solver_open(Run *run);
bool solver_advance(Solver *solver, uint32_t fuel);

// Tries the next constraint on the agenda. Tells whether there was one.
bool solver_take_next(Solver *solver);

// solve.c. All of these are about the current constraint.
void solver_start(Solver *solver, TermId inputs);
void solver_try(Solver *solver);
TermId solver_term(Solver *solver, const Template *template, const TermId *frame);
void solver_spawn_for_path(Solver *solver, TermId path);
void solver_settle(Solver *solver);
Unification solver_unify(Solver *solver, TermId left, TermId right); // And wakes what it binds.
void solver_settle_by_unifying(Solver *solver, TermId left, TermId right);
void solver_sleep(Solver *solver, Cause cause, uint32_t id);
void solver_wake(Solver *solver, Cause cause, uint32_t id);

// After an answer of UNDECIDED: sees to it that the constraint is tried again when that may change.
void solver_await(Solver *solver, const Reading *reading);

// The operand, if it is of the kind. If not, the constraint waits or fails, and this gives NULL.
const Term *solver_need(Solver *solver, uint32_t nth, TermKind kind);

// promises.c
void promises_make(Solver *solver, const Constraint *constraint);
void promises_keep(Solver *solver, const Constraint *constraint);
void promises_follow(Solver *solver, TermId bound_variable);
EdgeId solver_add_edge(Solver *solver, ScopeId from, uint32_t label, TermId term, ScopeId to);

// sets.c
void solve_query(Solver *solver, const Constraint *constraint);
void solve_filter(Solver *solver, const Constraint *constraint);
void solve_min(Solver *solver, const Constraint *constraint);
void solve_on_paths(Solver *solver, const Constraint *constraint); // only, inhabited and every
bool sets_identify(Solver *solver, TermId set);                    // False if the solver gave up.
TermId sets_list(Solver *solver, SetId id); // Its paths; 0 if the solver gave up.
bool sets_show_unused(Solver *solver);      // False if there is none left.

// failures.c
void solver_fail(Solver *solver, Failure failure);
void failures_add(Solver *solver, const Diagnostic *error); // One that no constraint is about.
void failures_conclude(Solver *solver);
const char *failure_text(const Solver *solver, Arena *arena, const Constraint *constraint,
                         Step step);
// What the program's author is told of it.
const char *failure_message(const Solver *solver, Arena *arena, const Constraint *constraint,
                            Step step);

// The switch that chose it, or a call that it came of.
Decider failure_decider(const Solver *solver, const Constraint *constraint);

// stuck.c
void solver_report_stuck(Solver *solver);

// record.c
void record(Solver *solver, Doing doing, Event event);
void record_call(Solver *solver, SiteId site);
void record_delay(Solver *solver, const PathSet *set, EdgeId promise);
void record_lookup(Solver *solver, bool fails); // Of the set just opened, if there is one.
Step record_late_lookup(Solver *solver, ConstraintId about, QueryRecord query);

// Whether a constraint is an edge that is written straight after a `new`, to or from its node.
bool is_edge_of(const Constraint *edge, const Constraint *node);

// places.c
void record_node(Solver *solver, TermId datum);
SiteId reference_site(Solver *solver, const Formula *query, const Formula *filter,
                      const TermId *frame);
SiteId use_site(Solver *solver, TermId name); // 0 if it is not written in the program.
SiteId site_of_use(Solver *solver, TermId name,
                   Site otherwise); // The one that it has, or else this.
TermId subject_among(const Solver *solver, const TermId *terms, uint32_t count, TermId around);

// Whether a reference stands for a string, and not just for a query. Its site's `kind` says.
static inline bool reference_has_name(const Solver *solver, SiteId reference) {
  return graph_site(&solver->run->graph, reference)->kind != 0;
}

static inline bool is_in_input(const Solver *solver, Span span) {
  return (solver->is_language && span.file == 1) || span.file >= solver->first_input;
}

// What an annotation says that something stands for, if that term was written anywhere; or else
// `otherwise`.
TermId term_stood_for(const Solver *solver, const Annotations *annotations, const TermId *frame,
                      TermId otherwise);

static inline uint64_t place_key(Span span) {
  return map_pair(span.file, span.from);
}

// A site for a step that is about this constraint's part of the program.
SiteId site_in_program(Solver *solver, const Constraint *constraint);

// Whether a path of the set ends at the very name that was looked up.
bool finds_itself(const Solver *solver, const PathSet *set);

// The term to point at for a constraint, or 0. A rule for a list is about its first element.
TermId constraint_term(const Solver *solver, const Constraint *constraint);

// Where the input has something to do with a constraint, that; or else where it is written.
Span constraint_place(const Solver *solver, const Constraint *constraint);

// show.c. Terms as people are to read them. In a wording, a string goes without its quotes.
const char *shown_term(const Solver *solver, Arena *arena, TermId term, Step step,
                       uint32_t characters);
const char *wording_text(const Solver *solver, Arena *arena, const Wording *wording,
                         const TermId *frame, Step step);

// quote.c. A constraint as it is written, with what its variables stand for at a step.
const char *constraint_text(const Solver *solver, Arena *arena, const Constraint *constraint,
                            Step step);
const char *quoted_term(const Solver *solver, Arena *arena, TermId term, Step step);

// "an edge I out of s2", or "`?t`".
const char *wait_text(const Solver *solver, Arena *arena, const Wait *wait, Step step);
