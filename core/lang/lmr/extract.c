// Constraint extraction: Figure 2.6, with a function or a case for each of its rules. The
// figure has `letrec`; `let` and `letpar` are scoped as by Néron et al. (2015).
//
// A rule puts its scope graph constraints into the graph, lists the others for the solver, and
// hands each child a scope and a type. The tree is walked by its own links, without recursion,
// because a long chain of operators is a deep tree.
#include "lang/lmr/lmr.h"

enum { CAPTION_CHARACTERS = 24 };

static ConstraintId require(Checker *checker, const Node *node, ConstraintKind kind, uint32_t left,
                            uint32_t right) {
  return log_push(&checker->run->arena, &checker->constraints,
                  (Constraint){kind, false, node, left, right});
}

static TermId fresh_type(Checker *checker) {
  return term_fresh(&checker->terms, checker->type_names.type_variable);
}

static TermId fresh_declaration(Checker *checker) {
  return term_fresh(&checker->terms, checker->type_names.declaration_variable);
}

static void hand(Node *child, ScopeId scope, TermId type) {
  child->scope = scope;
  child->type = type;
}

static void hand_all(Node *node, ScopeId scope, TermId type) {
  FOR_CHILDREN (child, node) hand(child, scope, type);
}

// Hands a child the type that is needed of it; or, where a record that extends that one will do as
// well, a fresh τ with τ <: t.
static void hand_at_most(Checker *checker, Node *child, ScopeId scope, TermId type) {
  hand(child, scope, checker->has_extends ? fresh_type(checker) : type);
  if (checker->has_extends) require(checker, child, C_SUBTYPE, type, child->type);
}

// The name that a node's scope is captioned with, or 0.
static Name caption_of(const Node *node) {
  if (node->form == FORM_LET) return node->first->name;
  return node->form == FORM_PROGRAM || node->form == FORM_MODULE || node->form == FORM_RECORD
             ? node->name
             : 0;
}

static ScopeId new_scope(Checker *checker, const Node *node, Span span, const char *what) {
  Run *run = checker->run;
  if (caption_of(node)) {
    const char *name = names_text(&run->names, caption_of(node));
    what = text_format(&run->arena, "%s %s", what,
                       text_shorten(&run->arena, name, CAPTION_CHARACTERS));
  }
  Site site = {SITE_SCOPE, span, .what = what, .data = node};
  return graph_add_scope(&run->graph, graph_add_site(&run->graph, site));
}

// The text that a node's scope covers. That of a `let` or `letpar` begins where its bindings end.
static Span extent_of(const Node *node) {
  Span span = node->span;
  if (node->form != FORM_LET && node->form != FORM_LETPAR) return span;
  FOR_CHILDREN (child, node)
    if (child->next) span.from = child->span.to;
  return span;
}

// s' -P-> s ∧ !D(s')
static void nest(Checker *checker, Node *node, const char *what) {
  node->inner = new_scope(checker, node, extent_of(node), what);
  if (node->scope)
    graph_add_edge(&checker->run->graph, node->inner, LABEL_P, EDGE_DIRECT, node->scope);
  require(checker, node, C_UNIQUE, 0, 0);
}

// s -> x
static DeclarationId declare(Checker *checker, Node *node, ScopeId scope, const char *what) {
  Graph *graph = &checker->run->graph;
  node->site =
      graph_add_site(graph, (Site){SITE_DECLARATION, node->name_span, node->name, .what = what,
                                   .owner = graph_scope(graph, scope)->site, .data = node});
  DeclarationId id = graph_declare(graph, scope, node->site);
  TermId term = term_atom(&checker->terms, TERM_NODE, id);
  vec_push(&checker->run->heap, &checker->declared, (Declared){term, 0});
  return id;
}

// s -> x ∧ x : τ
static TermId declare_typed(Checker *checker, Node *node, ScopeId scope, const char *what,
                            TermId type) {
  DeclarationId id = declare(checker, node, scope, what);
  require(checker, node, C_DECLARE, checker->declared.items[id].term, type);
  return type;
}

// x -> s ∧ x ↦ δ. Gives the latter.
static ConstraintId refer(Checker *checker, Node *node, ScopeId scope, ConstraintId after) {
  Graph *graph = &checker->run->graph;
  node->site =
      graph_add_site(graph, (Site){SITE_REFERENCE, node->name_span, node->name, .what = "reference",
                                   .flags = scope == node->scope ? 0 : SITE_QUALIFIED,
                                   .kind = (int)graph->references.count, .data = node});
  graph_refer(graph, scope, node->site);
  ConstraintId id = require(checker, node, C_RESOLVE, fresh_declaration(checker), 0);
  constraint_at(checker, id)->after = after;
  return id;
}

// x -> s ∧ x ↦ δ ∧ δ : t
static void use(Checker *checker, Node *node, ScopeId scope, TermId type, ConstraintId after) {
  ConstraintId resolve = refer(checker, node, scope, after);
  ConstraintId id = require(checker, node, C_TYPE_OF, constraint_at(checker, resolve)->left, type);
  constraint_at(checker, id)->after = resolve;
}

// s -l-> x, for the reference that a resolution constraint is about.
static EdgeId import(Checker *checker, ScopeId scope, uint32_t label, ConstraintId resolve) {
  Graph *graph = &checker->run->graph;
  const Site *site = graph_site(graph, constraint_at(checker, resolve)->node->site);
  return graph_add_edge(graph, scope, label, EDGE_NAMED, (ReferenceId)site->kind);
}

// The thesis has no qualified names. In `A.B`, `B` is a reference in a scope of its own that
// imports `A`, just as a field is in a `new`. Gives the last segment's resolution constraint.
static ConstraintId qualified_name(Checker *checker, Node *node) {
  ConstraintId resolve = 0;
  for (Node *segment = node->first; segment && segment->form == FORM_SEGMENT;
       segment = segment->next) {
    ScopeId scope = segment->scope = node->scope;
    if (resolve) {
      scope = new_scope(checker, segment, segment->span, "qualified name");
      import(checker, scope, lmr_member_label(checker->run), resolve);
    }
    resolve = refer(checker, segment, scope, resolve);
  }
  return resolve;
}

// t ≡ Rec(δ)
static ConstraintId is_record(Checker *checker, const Node *node, TermId type, TermId declaration) {
  return require(checker, node, C_EQUAL, type, record_type(checker, declaration));
}

// x -> s ∧ x ↦ δ ∧ t ≡ Rec(δ). Gives the resolution constraint.
static ConstraintId named_record(Checker *checker, Node *node) {
  ConstraintId resolve = qualified_name(checker, node);
  TermId record = constraint_at(checker, resolve)->left;
  constraint_at(checker, is_record(checker, node, node->type, record))->after = resolve;
  return resolve;
}

// t ≡ Fun[τ1, τ2]
static void is_function(Checker *checker, const Node *node, TermId type, TermId from, TermId to) {
  require(checker, node, C_EQUAL, type,
          term_new(&checker->terms, TERM_CONSTRUCTOR, checker->type_names.function, 2,
                   (TermId[]){from, to}));
}

// τ ≡ Rec(δ) ∧ δ ⇝ ζ ∧ s' -I-> ζ, where τ is the type of the node's first child.
static void open_record(Checker *checker, Node *node) {
  TermId declaration = fresh_declaration(checker);
  hand(node->first, node->scope, fresh_type(checker));
  is_record(checker, node, node->first->type, declaration);
  EdgeId pending = graph_promise(&checker->run->graph, node->inner, lmr_member_label(checker->run));
  require(checker, node, C_SCOPE_OF, declaration, pending);
}

static void operation(Checker *checker, Node *node, TermId operands, TermId result) {
  require(checker, node, C_EQUAL, node->type, result);
  FOR_CHILDREN (child, node) {
    hand(child, node->scope, fresh_type(checker));
    require(checker, node, C_EQUAL, child->type, operands);
  }
}

static void function(Checker *checker, Node *node) {
  TermId from = fresh_type(checker);
  TermId to = fresh_type(checker);
  is_function(checker, node, node->type, from, to);
  nest(checker, node, "function");
  declare_typed(checker, node, node->inner, "parameter", from);
  FOR_CHILDREN (child, node) hand(child, node->inner, child->next ? from : to);
}

static void new_record(Checker *checker, Node *node) {
  ConstraintId resolve = named_record(checker, node);
  TermId record = constraint_at(checker, resolve)->left;
  node->inner = new_scope(checker, node, node->name_span, "new");
  import(checker, node->inner, lmr_member_label(checker->run), resolve);
  constraint_at(checker, require(checker, node, C_COMPLETE, record, 0))->after = resolve;
  hand_all(node, node->scope, 0);
}

// s' -E-> x ∧ x -> s ∧ x ↦ δ, where s' is the record's scope and s the one around it. Gives the
// edge.
static EdgeId extends(Checker *checker, Node *node) {
  const Node *record = node->parent;
  node->scope = record->scope;
  ConstraintId resolve = qualified_name(checker, node);
  TermId heir = vec_last(&checker->declared).term; // The record has only just been declared.
  ConstraintId id = require(checker, node, C_EXTENDS, heir, constraint_at(checker, resolve)->left);
  constraint_at(checker, id)->after = resolve;
  return import(checker, record->inner, LABEL_E, resolve);
}

// All kinds of `let` declare their names in s'. They differ in where the values are: those of a
// `letrec` are in s' too, and the others stay in s.
static void bind(Checker *checker, Node *node) {
  const Node *parent = node->parent;
  const char *what = parent->form == FORM_LETREC   ? "letrec binding"
                     : parent->form == FORM_LETPAR ? "letpar binding"
                     : parent->form == FORM_LET    ? "let binding"
                                                   : "definition";
  ScopeId scope = is_let(parent) && parent->form != FORM_LETREC ? parent->scope : node->scope;
  TermId type = declare_typed(checker, node, node->scope, what, fresh_type(checker));
  hand(node->first, scope, type);
  if (node->first->next) hand_at_most(checker, node->first->next, scope, type);
  if (!is_let(parent)) vec_push(&checker->run->heap, &checker->definitions, node);
}

static void initialiser(Checker *checker, Node *node) {
  const Constraint *complete = constraint_at(checker, node->parent->constraints_end - 1);
  TermId field = fresh_type(checker);
  use(checker, node, node->parent->inner, field, complete->after);
  hand_at_most(checker, node->first, node->scope, field);
}

static void choice(Checker *checker, Node *node, TermId tested) {
  hand(node->first, node->scope, fresh_type(checker));
  require(checker, node, C_EQUAL, node->first->type, tested);
  for (Node *branch = node->first->next; branch; branch = branch->next)
    hand_at_most(checker, branch, node->scope, node->type);
}

static void application(Checker *checker, Node *node) {
  hand(node->first, node->scope, fresh_type(checker));
  TermId parameter = fresh_type(checker);
  is_function(checker, node, node->first->type, parameter, node->type);
  hand_at_most(checker, node->first->next, node->scope, parameter);
}

static void extract_type_or_expression(Checker *checker, Node *node) {
  Node *first = node->first;
  switch (node->form) {
  case FORM_INT_TYPE:
  case FORM_NUMBER: require(checker, node, C_EQUAL, node->type, THE_INT); break;
  case FORM_BOOL_TYPE:
  case FORM_BOOLEAN: require(checker, node, C_EQUAL, node->type, THE_BOOL); break;
  case FORM_ARROW_TYPE:
    FOR_CHILDREN (child, node) hand(child, node->scope, fresh_type(checker));
    is_function(checker, node, node->type, node->first->type, node->first->next->type);
    break;
  case FORM_RECORD_TYPE: named_record(checker, node); break;
  case FORM_VARIABLE: use(checker, node, node->scope, node->type, 0); break;
  case FORM_ARITHMETIC: operation(checker, node, THE_INT, THE_INT); break;
  case FORM_COMPARISON: operation(checker, node, THE_INT, THE_BOOL); break;
  case FORM_LOGIC: operation(checker, node, THE_BOOL, THE_BOOL); break;
  case FORM_IF: choice(checker, node, THE_BOOL); break;
  case FORM_IFZ: choice(checker, node, THE_INT); break;
  case FORM_FUN: function(checker, node); break;
  case FORM_APPLY: application(checker, node); break;
  case FORM_LETREC:
  case FORM_LETPAR:
  case FORM_LET:
    nest(checker, node, let_keyword(node));
    hand_all(node, node->inner, node->type);
    break;
  case FORM_NEW: new_record(checker, node); break;
  case FORM_INITIALISER: initialiser(checker, node); break;
  case FORM_WITH:
    node->inner = new_scope(checker, node, first->next->span, "with");
    graph_add_edge(&checker->run->graph, node->inner, LABEL_P, EDGE_DIRECT, node->scope);
    open_record(checker, node);
    hand(first->next, node->inner, node->type);
    break;
  default:
    node->inner = new_scope(checker, node, node->name_span, "after a dot");
    open_record(checker, node);
    use(checker, node, node->inner, node->type, 0);
  }
}

// Gives the edge or declaration that the node's step is about, or 0.
static uint32_t extract(Checker *checker, Node *node) {
  Graph *graph = &checker->run->graph;
  const char *what = node->form == FORM_MODULE ? "module" : "record";
  switch (node->form) {
  case FORM_PROGRAM:
    nest(checker, node, "program");
    hand_all(node, node->inner, 0);
    return 0;
  case FORM_MODULE:
  case FORM_RECORD:
    nest(checker, node, what);
    graph_declaration(graph, declare(checker, node, node->scope, what))->associated = node->inner;
    hand_all(node, node->inner, 0);
    return 0;
  case FORM_IMPORT: return import(checker, node->scope, LABEL_I, qualified_name(checker, node));
  case FORM_EXTENDS: return extends(checker, node);
  case FORM_FIELD:
    hand_all(node, node->parent->scope,
             declare_typed(checker, node, node->scope, "field", fresh_type(checker)));
    return graph->declarations.count - 1;
  case FORM_BIND: bind(checker, node); return graph->declarations.count - 1;
  default: extract_type_or_expression(checker, node); return 0;
  }
}

// These forms constrain what their first child turns out to be. Trying that child's constraints
// first changes no verdict, but lays the blame for a mismatch where a reader would.
static bool follows_first_child(const Node *node) {
  return node->form == FORM_APPLY || node->form == FORM_WITH || node->form == FORM_ACCESS;
}

static void schedule(Checker *checker, const Node *node) {
  for (ConstraintId id = node->constraints; id < node->constraints_end; id++)
    agenda_add(&checker->agenda, id);
}

static Node *node_after(Checker *checker, Node *node) {
  if (!follows_first_child(node)) schedule(checker, node);
  if (node->first) return node->first;
  for (; node->parent; node = node->parent) {
    if (node == node->parent->first && follows_first_child(node->parent))
      schedule(checker, node->parent);
    if (node->next) return node->next;
  }
  return NULL;
}

// Duplicates first, then names as far as they go, then types: so a name that needs a type is seen
// to wait for it. Subtyping is kept until all of those are done, when every record's parent is
// known.
static void order_agenda(Checker *checker) {
  Queue ordered = {0};
  for (ConstraintKind turn = C_UNIQUE; turn <= C_DECLARE; turn++) {
    FOR_EACH (ConstraintId, id, &checker->agenda.fresh.ids) {
      ConstraintKind kind = constraint_at(checker, *id)->kind;
      if (kind < C_EXTENDS && turn == (kind < C_DECLARE ? kind : C_DECLARE))
        vec_push(&checker->run->heap, &ordered.ids, *id);
    }
  }
  for (ConstraintKind turn = C_EXTENDS; turn <= C_SUBTYPE; turn++) {
    FOR_EACH (ConstraintId, id, &checker->agenda.fresh.ids) {
      if (constraint_at(checker, *id)->kind == turn)
        vec_push(&checker->run->heap, &checker->subtyping.all, *id);
    }
  }
  arena_free(&checker->run->heap, checker->agenda.fresh.ids.items);
  checker->agenda.fresh = ordered;
}

bool lmr_extract_next(Checker *checker) {
  Run *run = checker->run;
  Node *node = checker->unvisited;
  checker->at = node;
  node->constraints = checker->constraints.count;
  uint32_t made = extract(checker, node);
  node->constraints_end = checker->constraints.count;
  if (run->options.recording) {
    if (!node->site)
      node->site = graph_add_site(&run->graph, (Site){.span = node->span, .data = node});
    StepKind kind = node->inner                                               ? STEP_SCOPE
                    : node->form == FORM_IMPORT || node->form == FORM_EXTENDS ? STEP_LINK
                    : made                                                    ? STEP_DECLARE
                                                                              : STEP_NOTE;
    ScopeId scope = node->form == FORM_INITIALISER || node->form == FORM_EXTENDS
                        ? node->parent->inner
                        : node->scope;
    trace_emit(&run->trace, (Event){(uint8_t)kind, DOES_EXTRACT, .site = node->site,
                                    .scope = node->inner ? node->inner : scope, .a = made});
  }
  // A segment has had its turn with its parent.
  do node = node_after(checker, node);
  while (node && node->form == FORM_SEGMENT);
  checker->unvisited = node;
  if (!node) order_agenda(checker);
  return node != NULL;
}
