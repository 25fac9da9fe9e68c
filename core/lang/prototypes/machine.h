// The evaluator: the natural semantics of chapter 4, with the derivation kept on a stack of its
// own.
//
// A natural semantics is recursive: a rule's premises are derivations themselves. Here they are
// tasks. To start a node is to schedule its operands, which leave their values on a second stack,
// and then its rule, which takes them off. machine.c has that loop; the rules are in expressions.c
// and statements.c, under the paper's names; errors.c says why no rule applies.
//
// The paper's two memories, of scopes and of objects, are one store: each is bindings and a parent.
// Its ⊥ is VALUE_NONE, whose `code` is the `local` or the call that it came from.
#pragma once

#include "lang/prototypes/syntax.h"

typedef enum {
  TASK_START,   // Evaluate the node, and then those after it in its list.
  TASK_RESTART, // Evaluate only the node: a loop's next round.
  TASK_APPLY,   // Its operands are done.
  TASK_RETURN,  // The body of the function that it called is done.
} TaskKind;

typedef struct {
  TaskKind kind;
  const Node *node;
} Task;

// A call that is under way.
typedef struct {
  const Function *function;
  Frame *caller;
} Activation;

typedef struct Machine {
  Run *run;
  Prototypes *program;
  Store store;
  Frame *scope; // The paper's σ. Its τ is the binding of `this` there.
  VEC(Task) tasks;
  VEC(Value) values;
  VEC(Activation) calls;
} Machine;

static inline void schedule(Machine *machine, TaskKind kind, const Node *node) {
  if (node) vec_push(&machine->run->heap, &machine->tasks, (Task){kind, node});
}

static inline void push(Machine *machine, Value value) {
  vec_push(&machine->run->heap, &machine->values, value);
}

static inline Value pop(Machine *machine) {
  return machine->values.items[--machine->values.count];
}

static inline void record(Machine *machine, Event event) {
  if (machine->run->options.recording) trace_emit(&machine->run->trace, event);
}

void prototypes_evaluate(Machine *machine, const Node *expression);
void prototypes_execute(Machine *machine, const Node *statement);
void prototypes_return(Machine *machine, const Node *call);

// FIND_scope of section 3.7, as a step of this rule. Gives NULL after an error.
Binding *prototypes_find_variable(Machine *machine, const Node *variable, Rule rule);

// Each of these reports an error, which ends the run.
void prototypes_no_variable(Machine *machine, const Node *variable);
void prototypes_no_this(Machine *machine, const Node *node);
void prototypes_no_attribute(Machine *machine, const Node *attribute, const Frame *object);
void prototypes_wrong_kind(Machine *machine, const Node *node, Value value, ValueKind wanted);
void prototypes_wrong_arity(Machine *machine, const Node *call, const Function *function);
void prototypes_cycle(Machine *machine, const Node *clones);

// Whether the value that this node gave is of the kind that a rule needs. If not, that is an error.
static inline bool is_a(Machine *machine, const Node *node, Value value, ValueKind wanted) {
  if (value.kind != wanted) prototypes_wrong_kind(machine, node, value, wanted);
  return value.kind == wanted;
}
