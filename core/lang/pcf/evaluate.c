// Figure 7, the big-step semantics, which is call by name: a variable is bound to a thunk, an
// expression with its environment, and each use of the variable evaluates that afresh.
//
// The machine is either about to evaluate a term in an environment, or has a value. A rule with a
// premise still to come leaves a continuation on the stack; start() has the first half of each
// rule, and resume() the rest.
//
// An environment is a chain of frames with one binding each. A thunk has a frame too, an empty one
// under its environment, so that it is drawn with an edge to the scope that it closes over.
#include <stdio.h>
#include <string.h>

#include "lang/pcf/pcf.h"
#include "run/arithmetic.h"

enum { THUNK_CHARACTERS = 12, SHOWN_CHARACTERS = 40 };

typedef enum {
  AFTER_THUNK,    // `frame` binds the variable that is being evaluated.
  AFTER_FUNCTION, // In the next three, `frame` is the term's environment.
  AFTER_TEST,
  AFTER_LEFT,
  AFTER_RIGHT, // `left` is the other operand.
  AFTER_BODY,
} Awaited;

typedef struct {
  Awaited awaited;
  const Term *term;
  Frame *frame;
  int64_t left;
} Continuation;

typedef struct Evaluator {
  Run *run;
  Pcf *pcf;
  Store store;
  bool
      has_value; // If so, `value` is the result so far; if not, `term` is to be evaluated in `env`.
  Term *term;
  Frame *env;
  Value value;
  VEC(Continuation) stack;
  uint64_t depth; // Calls and thunks under way.

  // PCF has no side effects, so a thunk gives the same value each time. With no steps to show, it
  // is replaced by that value, which makes a recursion linear in time instead of quadratic.
  bool shares;
} Evaluator;

static void record(Evaluator *evaluator, StepKind kind, const Term *term, const Frame *frame,
                   Datum datum) {
  if (!evaluator->run->options.recording) return;
  Event event = {.kind = kind, .rule = STAGE_EVALUATE, .site = term->site, .scope = frame->scope};
  trace_emit(&evaluator->run->trace, event_with_datum(event, datum));
}

static void evaluate(Evaluator *evaluator, Term *term, Frame *env) {
  evaluator->has_value = false;
  evaluator->term = term;
  evaluator->env = env;
}

static void give(Evaluator *evaluator, Value value) {
  evaluator->has_value = true;
  evaluator->value = value;
}

static void await(Evaluator *evaluator, Awaited awaited, const Term *term, Frame *frame) {
  vec_push(&evaluator->run->heap, &evaluator->stack,
           (Continuation){.awaited = awaited, .term = term, .frame = frame, .left = 0});
}

static bool enter(Evaluator *evaluator, const Term *term, const Frame *frame) {
  Run *run = evaluator->run;
  if (evaluator->depth++ < run->options.limits.calls) {
    trace_call(&run->trace, STAGE_EVALUATE, term->site, frame->scope);
    return true;
  }
  run_limit(run, LIMIT_CALLS, term->span);
  return false;
}

static void leave(Evaluator *evaluator, const Term *term) {
  evaluator->depth--;
  if (evaluator->run->options.recording)
    trace_return(&evaluator->run->trace, STAGE_EVALUATE, term->site,
                 store_datum(&evaluator->store, evaluator->value));
}

// The site of the frames that a binder makes.
static SiteId frame_site(Run *run, Term *binder) {
  if (binder->frame) return binder->frame;
  const char *what = text_format(&run->arena, binder->kind == FUN ? "call with %s" : "frame for %s",
                                 names_text(&run->names, binder->name));
  Site site = {
      .role = SITE_SCOPE, .span = graph_site(&run->graph, binder->scope)->span, .what = what};
  return binder->frame = graph_add_site(&run->graph, site);
}

static SiteId thunk_site(Run *run, Term *term) {
  if (term->thunk || !run->options.recording) return term->thunk;
  const char *text = pcf_excerpt(run, &run->arena, term, THUNK_CHARACTERS);
  Site site = {.role = SITE_SCOPE,
               .span = term->span,
               .what = text_format(&run->arena, "thunk ⟨%s⟩", text),
               .flags = SITE_THIN,
               .data = term};
  return term->thunk = graph_add_site(&run->graph, site);
}

// x ↦ T(delayed, env), in the binder's new frame.
static void bind_thunk(Evaluator *evaluator, Frame *frame, const Term *binder, Term *delayed,
                       Frame *env) {
  Store *store = &evaluator->store;
  Frame *thunk = store_frame(store, thunk_site(evaluator->run, delayed));
  store_link(store, thunk, LABEL_P, env);
  store_write(store, store_bind(store, frame, binder->declaration),
              (Value){VALUE_THUNK, delayed->site, .frame = thunk});
}

// Let evaluates e2 in {x ↦ T(e1, env), env}. Fix does the same, but its thunk is the whole Fix, so
// each use of x unrolls it once more.
static void extend(Evaluator *evaluator, Term *binder, Frame *env) {
  Frame *frame = store_frame(&evaluator->store, frame_site(evaluator->run, binder));
  store_link(&evaluator->store, frame, LABEL_P, env);
  bind_thunk(evaluator, frame, binder, binder->kind == LET ? binder->e1 : binder, env);
  record(evaluator, STEP_SCOPE, binder, frame, (Datum){0});
  evaluate(evaluator, binder->e2, frame);
}

// The checks go by the text, so under dynamic scoping they cannot rule out this error or the next.
static void report_escaped(Evaluator *evaluator, const Term *variable, const Frame *env) {
  Run *run = evaluator->run;
  SiteId meant = graph_site(&run->graph, variable->site)->binds;
  Diagnostic *error = run_error(run, ERROR_UNRESOLVED, variable->span,
                                "`%s` is not declared in this scope or in any caller's",
                                pcf_excerpt(run, &run->heap, variable, SHOWN_CHARACTERS));
  diagnostic_relate(error, graph_site(&run->graph, meant)->span,
                    "the function has left this scope");
  diagnostic_hint(error,
                  "Under dynamic scoping a function does not keep the scope it was made in.");
  error->decider = scoping_decider(run);
  run_fail_lookup(run, variable->site, env->scope);
}

static bool has_kind(Evaluator *evaluator, const Term *term, ValueKind kind) {
  if (evaluator->value.kind == kind) return true;
  Run *run = evaluator->run;
  Diagnostic *error =
      run_error(run, ERROR_TYPE, term->span, "`%s` turns out to be %s",
                pcf_excerpt(run, &run->heap, term, SHOWN_CHARACTERS),
                kind == VALUE_INTEGER ? "a function, not a number" : "a number, not a function");
  diagnostic_hint(error,
                  "Under dynamic scoping a name can find a caller's declaration of another type.");
  error->decider = scoping_decider(run);
  return false;
}

// Var: env[x] is T(e, env'), and e is evaluated in env'.
static void variable(Evaluator *evaluator, const Term *term, Frame *env) {
  Run *run = evaluator->run;
  Frame *owner = store_find(&evaluator->store, env, term->name, true);
  if (!owner) {
    report_escaped(evaluator, term, env);
    return;
  }
  Binding binding = *owner->bindings;
  if (env->scope)
    trace_emit(&run->trace, (Event){.kind = STEP_LOOKUP,
                                    .rule = STAGE_EVALUATE,
                                    .site = term->site,
                                    .scope = env->scope,
                                    .a = binding.declaration});
  if (binding.value.kind != VALUE_THUNK) {
    give(evaluator, binding.value);
  } else if (enter(evaluator, term, binding.value.frame)) {
    await(evaluator, AFTER_THUNK, term, owner);
    evaluate(evaluator, site_term(&run->graph, binding.value.code), binding.value.frame->parent);
  }
}

static void start(Evaluator *evaluator, Term *term, Frame *env) {
  switch (term->kind) {
  case NUM: give(evaluator, value_integer(term->number)); break;
  case VAR: variable(evaluator, term, env); break;
  case FUN: // C(x, e, env)
    give(evaluator, (Value){VALUE_CLOSURE, term->site, .frame = env});
    record(evaluator, STEP_NOTE, term, env, (Datum){0});
    break;
  case FIX:
  case LET: extend(evaluator, term, env); break;
  default:
    await(evaluator,
          term->kind == APP   ? AFTER_FUNCTION
          : term->kind == IFZ ? AFTER_TEST
                              : AFTER_LEFT,
          term, env);
    evaluate(evaluator, term->e1, env);
  }
}

// App: e1 gave C(x, e, env'), and e is evaluated in {x ↦ T(e2, env), env'}. Dynamic scoping has env
// for that env'; the thunk keeps its environment either way.
static void apply(Evaluator *evaluator, const Term *term, Frame *env) {
  if (!has_kind(evaluator, term->e1, VALUE_CLOSURE)) return;
  Term *function = site_term(&evaluator->run->graph, evaluator->value.code);
  Frame *frame = scoping_call(&evaluator->pcf->scoping, &evaluator->store,
                              frame_site(evaluator->run, function), evaluator->value.frame, env);
  bind_thunk(evaluator, frame, function, term->e2, env);
  if (!enter(evaluator, term, frame)) return;
  await(evaluator, AFTER_BODY, term, NULL);
  evaluate(evaluator, function->e2, frame);
}

// Add, Sub, Mul and Div.
static void operate(Evaluator *evaluator, Continuation waiting) {
  const Term *term = waiting.term;
  int64_t *number = &evaluator->value.integer;
  if (has_kind(evaluator, term->e2, VALUE_INTEGER) &&
      arithmetic(evaluator->run, term->span, term->sign, waiting.left, *number, number))
    record(evaluator, STEP_NOTE, term, waiting.frame, (Datum){DATUM_INTEGER, {.integer = *number}});
}

static void resume(Evaluator *evaluator, Continuation waiting) {
  const Term *term = waiting.term;
  Value value = evaluator->value;
  switch (waiting.awaited) {
  case AFTER_THUNK:
    if (evaluator->shares) waiting.frame->bindings->value = value;
    leave(evaluator, term);
    break;
  case AFTER_FUNCTION: apply(evaluator, term, waiting.frame); break;
  case AFTER_BODY: leave(evaluator, term); break;
  case AFTER_TEST: // Ifz
    if (!has_kind(evaluator, term->e1, VALUE_INTEGER)) break;
    record(evaluator, STEP_NOTE, term, waiting.frame,
           (Datum){DATUM_INTEGER, {.integer = value.integer}});
    evaluate(evaluator, value.integer == 0 ? term->e2 : term->e3, waiting.frame);
    break;
  case AFTER_LEFT:
    if (!has_kind(evaluator, term->e1, VALUE_INTEGER)) break;
    await(evaluator, AFTER_RIGHT, term, waiting.frame);
    vec_last(&evaluator->stack).left = value.integer;
    evaluate(evaluator, term->e2, waiting.frame);
    break;
  case AFTER_RIGHT: operate(evaluator, waiting); break;
  }
}

static void collect(Evaluator *evaluator) {
  Store *store = &evaluator->store;
  if (evaluator->has_value)
    store_mark_value(store, evaluator->value);
  else
    store_mark(store, evaluator->env);
  FOR_EACH (Continuation, waiting, &evaluator->stack) store_mark(store, waiting->frame);
  store_sweep(store);
}

static Evaluator *begin(Run *run) {
  Pcf *pcf = run->program;
  Evaluator *evaluator = arena_new(&run->heap, Evaluator);
  *evaluator = (Evaluator){
      .run = run, .pcf = pcf, .shares = !run->options.recording && !run->options.uncached};
  store_init(&evaluator->store, run);
  Site site = {
      .role = SITE_SCOPE, .span = graph_site(&run->graph, pcf->whole)->span, .what = "run"};
  Frame *empty = store_frame(&evaluator->store, graph_add_site(&run->graph, site));
  trace_call(&run->trace, STAGE_EVALUATE, pcf->whole, empty->scope);
  evaluate(evaluator, pcf->root, empty);
  return evaluator;
}

static void print_result(Evaluator *evaluator) {
  char line[32] = "<function>\n";
  if (evaluator->value.kind == VALUE_INTEGER)
    snprintf(line, sizeof line, "%lld\n", (long long)evaluator->value.integer);
  run_print(evaluator->run, evaluator->pcf->root->site, 0, line, strlen(line));
}

bool pcf_evaluate(Run *run, uint32_t fuel) {
  Pcf *pcf = run->program;
  if (!pcf->evaluator) pcf->evaluator = begin(run);
  Evaluator *evaluator = pcf->evaluator;
  for (; !run->diagnostics.count; fuel = store_fuel(&evaluator->store, fuel)) {
    if (!fuel) return true;
    if (store_is_due(&evaluator->store)) collect(evaluator);
    if (!evaluator->has_value) {
      pcf->position = evaluator->term;
      start(evaluator, evaluator->term, evaluator->env);
    } else if (evaluator->stack.count) {
      resume(evaluator, evaluator->stack.items[--evaluator->stack.count]);
    } else {
      print_result(evaluator);
      break;
    }
  }
  return false;
}
