// A Grace program after the desugaring of the paper's sections 2 and 4.1, which the parser does as
// it reads:
//
// - a module is an object expression;
// - a class or trait is a method whose body is one;
// - every method has its canonical name, such as `if(_)then(_)`;
// - a field is a slot with a getter and, for a `var`, a setter;
// - an object's initialisers and statements are the body of a constructor.
//
// Fields marked "bound" are filled in afterwards, by names/bind.c.
#pragma once

#include "base/map.h"
#include "lang/grace/switches.h"
#include "run/run.h"

typedef struct Node Node;
typedef struct Decl Decl;
typedef struct Region Region;
typedef struct Literal Literal;
typedef struct Module Module;

typedef enum {
  NODE_NUMBER,
  NODE_STRING,
  NODE_BOOLEAN,
  NODE_INTERPOLATION, // `children` are its strings and expressions.
  NODE_SEQUENCE,      // `children` are its elements.
  NODE_SELF,
  NODE_SELF_TYPE,
  NODE_OUTER,
  NODE_ELLIPSIS,
  NODE_BLOCK,
  NODE_OBJECT,
  NODE_INTERFACE, // `children` are requests that stand for its signatures.
  NODE_MODULE,    // The value of an import.
  NODE_REQUEST,   // `children` are its arguments. It is implicit unless it is in a chain.
  NODE_CHAIN,     // `operand`, then each request of `children` on the result so far: a.b + c.
  NODE_RETURN,    // `operand` may be NULL.
  NODE_DEFINE,    // Where a `def` or `var` stands; `operand` is its value, or NULL.
} NodeKind;

// What the text tells of an implicit request.
typedef struct {
  Decl *declaration; // The nearest that is written in an enclosing scope or the dialect, or NULL.
  uint32_t level;    // How many objects lie between the request and that.
  bool dynamic;      // An object on the way may inherit the name, so only the run can tell.
} Binding;

// The last line of a request of several lines, which may have been meant as a statement of its own.
typedef struct {
  Span statement, part; // The first words of the whole statement, and of that line.
  uint32_t offset;      // Where the line starts in the canonical name.
} Continuation;

// Which of the dialect's control structures a request is, if it is compiled to jumps.
typedef enum {
  INLINED_NONE,
  INLINED_IF,
  INLINED_WHILE,
  INLINED_DO_WHILE,
  INLINED_FOR,
  INLINED_AND,
  INLINED_OR
} Inlined;

typedef struct {
  Name name;
  uint32_t argument_count;
  Node *type_arguments;
  Region *region;   // Where it is written.
  bool qualified;   // It has a receiver,
  bool on_self;     // which is `self` or an `outer` sequence.
  bool has_effects; // Its arguments may assign to a local.
  bool is_operator; // Binary or prefix.
  bool starts_line;
  bool is_signature;          // It is in an interface, and is never made.
  const Node *operand;        // Its receiver, which may be the request before it in a chain.
  Continuation *continuation; // If a later part of its name starts a line.
  Span receiver;
  Binding binding;       // Bound.
  Inlined inlined;       // Bound.
  SiteId receiver_site;  // Bound: the anonymous scope in which a qualified request starts.
  struct CallSite *call; // The compiler's.
} Request;

struct Node {
  NodeKind kind;
  Span span; // For a request, the first part of its name.
  SiteId site;
  Node *next, *children, *operand;
  union {
    double number;
    bool truth;
    uint32_t depth; // Of an `outer` sequence.
    struct {
      const char *text; // Of a string, or the name of a module.
      uint32_t length;
    };
    Request *request;
    Region *block;
    Literal *literal;
    Decl *declaration;
  };
  Module *module; // Of an import, once it is loaded.
};

typedef enum {
  DECL_PARAMETER,
  DECL_TYPE_PARAMETER,
  DECL_LOCAL,
  DECL_LOCAL_SETTER,
  DECL_FIELD,
  DECL_SETTER,
  DECL_METHOD,
  DECL_ALIAS,
  DECL_EXCLUSION,
} DeclKind;

struct Decl {
  DeclKind kind;
  Name name; // 0 for `_`.
  Span span;
  const char *what; // As a sentence would call it: "field", "class", "import".
  Region *owner;
  uint32_t index;    // Among its owner's declarations.
  Node *type;        // Its annotation, or a block parameter's pattern.
  Node *annotations; // Those that Grace itself does not define.
  Decl *variable;    // Whose storage it uses: its own, a setter's field's, or a later duplicate's.
  Decl *duplicate;   // An earlier one of its name in its scope.
  Region *body;      // Of a method, unless it is only a marker.
  Name target;       // Of an alias, with the place where that is written.
  Span target_span;
  uint32_t clause;
  bool is_var, is_type, is_import, is_confidential, is_required, is_override, is_once, is_primitive;

  // Bound.
  uint32_t id; // Its place among the program's declarations.
  SiteId site;
  uint32_t slot;     // Of a field or a once method, in its object.
  Decl *type_keeper; // For a `var` with a type: a hidden variable that holds the type.
  bool is_defined;   // Binding has passed its definition.
  bool is_read_early, is_assigned, is_captured;

  uint32_t home_register; // Of a local, in its own frame. The compiler's.
  const struct Primitive *primitive;
};

typedef VEC(Decl *) Decls;

typedef enum { REGION_OBJECT, REGION_CONSTRUCTOR, REGION_METHOD, REGION_BLOCK } RegionKind;

// A piece of text that becomes a scope each time that it runs.
struct Region {
  RegionKind kind;
  Span span;
  Region *outer;
  Module *module;
  Literal *literal; // The object that it is, or is in.
  Decls declarations;
  Map by_name; // The index of each name's last declaration, plus one.

  // For code. The parameters come first among the declarations, and then the type parameters.
  Node *body, *result_type;
  uint32_t parameter_count, type_parameter_count;
  Decl *method;
  Span skimmed_body;
  bool is_skimmed; // A built-in method that is read, bound and compiled when it is first requested.

  // Bound.
  uint32_t depth;
  bool is_inlined; // A block that runs in the frame of the code around it.
  SiteId site;
  struct Code *code;
};

typedef struct {
  bool is_use;
  Span span;
  Node *parent;
  Decls aliases, exclusions;
  SiteId site, exclusion_site, alias_site;
} Clause;

// An object expression.
struct Literal {
  Region region;
  Region *constructor;
  VEC(Clause) clauses;
  uint32_t modifier_count; // The aliases and exclusions in all of those.
  VEC(Region *) code; // Its constructor, methods and blocks, but not those of the objects in them.
  Node *imports;      // Their definitions, which come before the parents are evaluated.
  Span head;          // Its keyword, or its class's name: where its construction is shown.
  Decl *factory;      // The class or trait that it is the body of.
  bool is_trait;      // It is declared as one.
  bool has_inherit;
  Span not_trait; // The first field, statement or `inherit`, which a trait cannot have.
  const char *not_trait_what;

  // Bound.
  SiteId site;
  uint32_t slot_count;
  struct Shape *bare_shape; // Before it has parents or members.
  struct Shape *manifest;   // Its shape, if the text alone tells.
  bool is_visited;          // The search for that has come here.
  bool is_checked;          // It has passed the naming policies that need no run.
  struct Template *template;
};

// A part of a name such as `at(_)put(_)`, other than the first.
typedef struct {
  Span first, span;
} NamePart;

struct Module {
  const char *name;
  FileId file;
  const Policy *policy;
  bool is_standard; // It is built in: the standard dialect, or one of the libraries.
  bool is_traced, is_loading;
  Literal *literal;
  Node *dialect_name; // As written, or NULL.
  Module *dialect;    // NULL for the standard one, and for dialect "none".
  VEC(Node *) imports;
  VEC(Node *) requests; // Every one, in the order of the text.
  VEC(Literal *) literals;
  // Unless it is built in: those requests and all that are read and dropped, as in signatures.
  VEC(Node *) written;
  VEC(NamePart) later_parts;
  SiteId dialect_site;
  struct Code *code;
  struct Part *object; // Once it runs.
};

#define FOR_NODES(node, list) for (Node *node = (list); node; node = node->next)

static inline bool kind_is_local(DeclKind kind) {
  return kind == DECL_PARAMETER || kind == DECL_TYPE_PARAMETER || kind == DECL_LOCAL ||
         kind == DECL_LOCAL_SETTER;
}

static inline bool decl_is_local(const Decl *declaration) {
  return kind_is_local(declaration->kind);
}

static inline bool decl_is_parameter(const Decl *declaration) {
  return declaration->kind == DECL_PARAMETER || declaration->kind == DECL_TYPE_PARAMETER;
}

static inline bool decl_is_setter(const Decl *declaration) {
  return declaration->kind == DECL_LOCAL_SETTER || declaration->kind == DECL_SETTER;
}

static inline Decl *region_find(const Region *region, Name name) {
  uint32_t place = map_get(&region->by_name, name);
  return place ? region->declarations.items[place - 1] : NULL;
}

static inline bool literal_is_module(const Literal *literal) {
  return !literal->region.outer;
}

// A dialect shows only its public members, except that built-in code has no secrets from itself.
static inline bool dialect_shows(const Module *module, const Decl *member) {
  return !member->is_confidential || module->is_standard;
}

static inline uint8_t module_switch(const Module *module, GraceSwitch which) {
  return module->policy->of[which];
}
