// The abstract syntax of Prototypes: van Evert and Steenvoorden (2012), section 2.2.
//
// Start here. Then parser.h reads a text into these nodes, machine.h runs them by the rules of the
// paper's chapter 4, and narrator.h puts the steps into words.
#pragma once

#include "lang/scoping.h"

enum { LABEL_CLONES = LABEL_P + 1 };

// A node's operands are what is evaluated, from left to right, before its own rule applies.
typedef enum {
  // Expressions.
  NODE_NUMBER,
  NODE_VARIABLE,
  NODE_THIS,
  NODE_ATTRIBUTE, // The operand is the object.
  NODE_METHOD,    // An attribute that is being called.
  NODE_OPERATION,
  NODE_FUNCTION,
  NODE_CALL, // The operands are the function and its arguments.

  // Boolean expressions.
  NODE_TRUTH,
  NODE_NOT,
  NODE_AND, // The operand is the left side, and `body` the right, which may not be needed.
  NODE_OR,
  NODE_RELATION,

  // Statements.
  NODE_SKIP,
  NODE_SEQUENCE, // The operands are statements.
  NODE_IF,
  NODE_WHILE,
  NODE_LOCAL,
  NODE_OBJECT,
  NODE_CLONES,
  NODE_ASSIGN_VARIABLE,
  NODE_ASSIGN_ATTRIBUTE, // The operands are the object and the value.
  NODE_PERFORM,          // A call whose result is dropped.
  NODE_PRINT,
} NodeKind;

// A relation is the set of outcomes of a comparison for which it holds.
enum { RELATION_LESS = 1, RELATION_EQUAL = 2, RELATION_GREATER = 4 };

typedef struct Function Function;

typedef struct Node {
  NodeKind kind;
  Span span;
  SiteId site; // Where its step is shown: for a name, the reference. The site's data is the node.
  SiteId made; // The site of the declaration or the object that it may make.
  Name name;
  union {
    int64_t number;     // Of a number or a truth; for a call, how many arguments it has.
    char sign;          // Of an operation.
    int relation;       // RELATION_ flags.
    bool through_this;  // Of an attribute: its path starts with `this`.
    Function *function; // Of a function.
  };
  struct Node *operands, *next;
  struct Node *target;           // The name that an assignment or `object` writes to.
  struct Node *body, *otherwise; // Of `if` and `while`; `otherwise` may be NULL.
} Node;

// The `kind` of a variable's site, if a function around it has a declaration of its name.
enum { DECLARED_AROUND = 1 };

typedef VEC(SiteId) SiteList;

// The whole program counts as a function too, the outermost.
struct Function {
  SiteId scope;    // The site of its calls' scopes.
  SiteId receiver; // The declaration of `this`, for when it is called as a method.
  uint32_t arity;
  Node *body;
  Node *result;          // The name after `returns`, or NULL.
  SiteList declarations; // Its parameters, and then each `local`.
  SiteList references;   // The variables that its own text uses.
  VEC(Function *) inner;
};

// The rules of chapter 4 that are steps, as an event's `rule`.
typedef enum {
  RULE_NONE,
  RULE_PROGRAM,
  RULE_OP,
  RULE_THIS,
  RULE_IDENTIFIER,
  RULE_THIS_PATH,
  RULE_PATH,
  RULE_FUNCTION,
  RULE_FUNCTION_RETURNS,
  RULE_SKIP,
  RULE_IF_TRUE,
  RULE_IF_FALSE,
  RULE_WHILE_TRUE,
  RULE_WHILE_FALSE,
  RULE_LOCAL,
  RULE_ASSIGN_IDENTIFIER,
  RULE_ASSIGN_THIS_PATH,
  RULE_ASSIGN_PATH,
  RULE_OBJECT,
  RULE_CLONES,
  RULE_CALL,
} Rule;

// A run's `program`.
typedef struct {
  Function *main;
  Name this_name;
  PathRules variables, attributes, own; // P*, clones*, and no edge at all.
  Scoping scoping;
  struct Machine *machine; // In the run's heap.
  const Node *position;    // What the machine is at.
} Prototypes;

static inline bool node_is_condition(const Node *node) {
  return node->kind >= NODE_TRUTH && node->kind <= NODE_RELATION;
}

static inline const Node *site_node(const Graph *graph, SiteId site) {
  return graph_site(graph, site)->data;
}

void prototypes_parse(Run *run);

// Fills in each variable's `binds`, as far as the text tells.
void prototypes_bind(Run *run);

void prototypes_check(Run *run);

// Makes the machine, and the program's scope, which is thus there from the first step.
void prototypes_prepare(Run *run);
bool prototypes_advance(Run *run, uint32_t fuel);
