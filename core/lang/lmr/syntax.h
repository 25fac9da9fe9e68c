// The syntax tree of LMR (Figure 2.5), with the further forms that docs/lmr.md lists.
// The comments list each form's children in order.
#pragma once

#include "lang/lmr/types.h"
#include "run/run.h"

typedef enum {
  FORM_PROGRAM, // declarations; named if it starts with `program`
  FORM_MODULE,  // declarations
  FORM_IMPORT,  // segments
  FORM_RECORD,  // [extends] fields
  FORM_EXTENDS, // segments
  FORM_FIELD,   // type
  FORM_BIND,    // [type] expression: a `def`, or one binding of a `let` of any kind
  FORM_SEGMENT, // One name of a module's or record's qualified name.

  FORM_INT_TYPE,
  FORM_BOOL_TYPE,
  FORM_ARROW_TYPE,  // type type
  FORM_RECORD_TYPE, // segments

  FORM_NUMBER,
  FORM_BOOLEAN,
  FORM_VARIABLE,
  FORM_ARITHMETIC,  // left right; the three kinds of operation are named by their sign
  FORM_COMPARISON,  // left right
  FORM_LOGIC,       // left right
  FORM_IF,          // condition then else
  FORM_IFZ,         // number then else
  FORM_FUN,         // [type] body; named by its parameter
  FORM_APPLY,       // function argument
  FORM_LETREC,      // binds body
  FORM_LETPAR,      // binds body
  FORM_LET,         // bind body; with more bindings, the body is the `let` of the rest
  FORM_NEW,         // segments initialisers
  FORM_INITIALISER, // expression
  FORM_WITH,        // record body
  FORM_ACCESS,      // record or module; named by what follows the dot
  FORM_COUNT,
} Form;

typedef struct Node {
  Form form;
  Name name;
  Span span, name_span;
  Span bare; // Without the brackets round it.
  struct Node *parent, *first, *next;

  // Extraction fills in the rest. `scope` and `type` are the s and t of Figure 2.6, and `inner` s'.
  ScopeId scope, inner;
  TermId type;
  SiteId site;
  uint32_t constraints, constraints_end; // The numbers of its own, from and up to.
} Node;

#define FOR_CHILDREN(child, node) for (Node *child = (node)->first; child; child = child->next)

typedef struct {
  Node *root;
  bool has_extends;
} Tree;

Tree lmr_parse(Run *run);

static inline bool is_let(const Node *node) {
  return node->form == FORM_LETREC || node->form == FORM_LETPAR || node->form == FORM_LET;
}

static inline const char *let_keyword(const Node *node) {
  return node->form == FORM_LETREC ? "letrec" : node->form == FORM_LETPAR ? "letpar" : "let";
}

static inline bool is_last_segment(const Node *node) {
  return node->form == FORM_SEGMENT && (!node->next || node->next->form != FORM_SEGMENT);
}

// Whether this is one of the things, each with a name of its own, that its parent lists.
static inline bool is_named_member(const Node *node) {
  return node->form == FORM_MODULE || node->form == FORM_RECORD || node->form == FORM_FIELD ||
         node->form == FORM_BIND || node->form == FORM_INITIALISER;
}

// Whether this is the name that an `import` declaration imports.
static inline bool is_imported_name(const Node *node) {
  return is_last_segment(node) && node->parent->form == FORM_IMPORT;
}
