// The rules for expressions, section 4.1, and for calls, section 4.2.4. Each takes the values of
// its operands off the stack, and leaves its own. A truth is left as 1 or 0.
#include "lang/prototypes/machine.h"
#include "run/arithmetic.h"

static void record_lookup(Machine *machine, Rule rule, const Node *name, const Frame *start,
                          const Binding *binding) {
  record(machine, (Event){.kind = STEP_LOOKUP,
                          .rule = rule,
                          .site = name->site,
                          .scope = start->scope,
                          .a = binding->declaration});
}

Binding *prototypes_find_variable(Machine *machine, const Node *variable, Rule rule) {
  // Only a running call can declare, so a chain of callers does not change while it is in use.
  bool settled = scoping_is_dynamic(machine->run);
  Frame *owner = store_find(&machine->store, machine->scope, variable->name, settled);
  if (!owner) {
    prototypes_no_variable(machine, variable);
    return NULL;
  }
  Binding *binding = frame_own(owner, variable->name);
  record_lookup(machine, rule, variable, machine->scope, binding);
  return binding;
}

// [identifier]
static void identifier(Machine *machine, const Node *node) {
  const Binding *binding = prototypes_find_variable(machine, node, RULE_IDENTIFIER);
  if (binding) push(machine, binding->value);
}

// [this]. Each call has its own τ or none, so the search does not climb.
static void this_object(Machine *machine, const Node *node) {
  const Binding *binding = frame_own(machine->scope, node->name);
  if (!binding) {
    prototypes_no_this(machine, node);
    return;
  }
  record_lookup(machine, RULE_THIS, node, machine->scope, binding);
  push(machine, binding->value);
}

// [path] and [this.path], one dot at a time as TRAV goes: FIND_proto from the object before the
// dot. A method leaves that object on the stack too, to be its `this`.
static void path(Machine *machine, const Node *node) {
  Value object = pop(machine);
  if (!is_a(machine, node->operands, object, VALUE_OBJECT)) return;
  const Frame *owner = store_find(&machine->store, object.frame, node->name, false);
  if (!owner) {
    prototypes_no_attribute(machine, node, object.frame);
    return;
  }
  const Binding *binding = frame_own(owner, node->name);
  record_lookup(machine, node->through_this ? RULE_THIS_PATH : RULE_PATH, node, object.frame,
                binding);
  if (node->kind == NODE_METHOD) push(machine, object);
  push(machine, binding->value);
}

static bool pop_numbers(Machine *machine, const Node *node, int64_t *left, int64_t *right) {
  Value second = pop(machine);
  Value first = pop(machine);
  *left = first.integer;
  *right = second.integer;
  return is_a(machine, node->operands, first, VALUE_INTEGER) &&
         is_a(machine, node->operands->next, second, VALUE_INTEGER);
}

// [op]
static void operation(Machine *machine, const Node *node) {
  int64_t left = 0;
  int64_t right = 0;
  int64_t result = 0;
  if (!pop_numbers(machine, node, &left, &right)) return;
  if (!arithmetic(machine->run, node->span, node->sign, left, right, &result)) return;
  push(machine, value_integer(result));
  record(machine, (Event){.kind = STEP_NOTE,
                          .rule = RULE_OP,
                          .datum_kind = DATUM_INTEGER,
                          .site = node->site,
                          .scope = machine->scope->scope,
                          .datum = {.integer = result}});
}

// [relation]
static void relation(Machine *machine, const Node *node) {
  int64_t left = 0;
  int64_t right = 0;
  if (!pop_numbers(machine, node, &left, &right)) return;
  int outcome = left < right ? RELATION_LESS : left > right ? RELATION_GREATER : RELATION_EQUAL;
  push(machine, value_integer((node->relation & outcome) != 0));
}

// [and] and [or]. Either the left side settles it, or the answer is the right side's.
static void connective(Machine *machine, const Node *node) {
  if (vec_last(&machine->values).integer == (node->kind == NODE_OR)) return;
  pop(machine);
  schedule(machine, TASK_START, node->body);
}

// [function] and [function returns]: the value is the text together with the present scope.
static void function(Machine *machine, const Node *node) {
  push(machine, (Value){VALUE_CLOSURE, node->site, .frame = machine->scope});
  record(machine, (Event){.kind = STEP_NOTE,
                          .rule = node->function->result ? RULE_FUNCTION_RETURNS : RULE_FUNCTION,
                          .site = node->site,
                          .scope = machine->scope->scope});
}

// [call]: a new scope binds the parameters, and `this` if the function was found on an object.
static void call(Machine *machine, const Node *node) {
  Run *run = machine->run;
  Store *store = &machine->store;
  bool is_method = node->operands->kind == NODE_METHOD;
  const Value *arguments = machine->values.items + machine->values.count - node->number;
  Value callee = arguments[-1];
  if (!is_a(machine, node->operands, callee, VALUE_CLOSURE)) return;
  const Function *function = site_node(&run->graph, callee.code)->function;
  if (function->arity != node->number) {
    prototypes_wrong_arity(machine, node, function);
    return;
  }
  if (machine->calls.count >= run->options.limits.calls) {
    run_limit(run, LIMIT_CALLS, node->span);
    return;
  }

  Frame *scope = scoping_call(&machine->program->scoping, store, function->scope, callee.frame,
                              machine->scope);
  if (is_method) store_write(store, store_bind(store, scope, function->receiver), arguments[-2]);
  for (uint32_t i = 0; i < function->arity; i++)
    store_write(store, store_bind(store, scope, function->declarations.items[i]), arguments[i]);
  machine->values.count -= function->arity + 1 + is_method;
  vec_push(&run->heap, &machine->calls, (Activation){function, machine->scope});
  machine->scope = scope;
  trace_call(&run->trace, RULE_CALL, node->site, scope->scope);
  schedule(machine, TASK_RETURN, node);
  schedule(machine, TASK_START, function->body);
}

// The end of [call]. The name after `returns` is looked up only now, from the call's scope.
void prototypes_return(Machine *machine, const Node *call) {
  Activation ending = vec_last(&machine->calls);
  Value result = {VALUE_NONE, call->site, {0}};
  if (ending.function->result) {
    const Binding *binding = prototypes_find_variable(machine, ending.function->result, RULE_CALL);
    if (!binding) return;
    result = binding->value;
  }
  trace_return(&machine->run->trace, RULE_CALL, call->site,
               ending.function->result ? store_datum(&machine->store, result) : (Datum){0});
  machine->calls.count--;
  machine->scope = ending.caller;
  push(machine, result);
}

void prototypes_evaluate(Machine *machine, const Node *expression) {
  switch (expression->kind) {
  case NODE_VARIABLE: identifier(machine, expression); break;
  case NODE_THIS: this_object(machine, expression); break;
  case NODE_ATTRIBUTE:
  case NODE_METHOD: path(machine, expression); break;
  case NODE_OPERATION: operation(machine, expression); break;
  case NODE_FUNCTION: function(machine, expression); break;
  case NODE_CALL: call(machine, expression); break;
  case NODE_NOT: vec_last(&machine->values).integer ^= 1; break;
  case NODE_AND:
  case NODE_OR: connective(machine, expression); break;
  case NODE_RELATION: relation(machine, expression); break;
  default: push(machine, value_integer(expression->number)); break; // [num], [true] and [false]
  }
}
