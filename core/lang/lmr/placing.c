// Extract definition: a `let` at the start of the nearest body, with the type that was inferred.
#include "lang/lmr/lmr.h"
#include "refactor/extract.h"
#include "view/words.h"

enum { LONGEST_TYPE = 400 };

// The innermost node that has all of a span.
static const Node *node_around(const Node *node, Span span) {
  for (const Node *child = node->first; child;) {
    bool holds = span_holds(child->span, span);
    if (holds) node = child;
    child = holds ? child->first : child->next;
  }
  return node;
}

// Whether a span is the node's text, in some or none of its brackets.
static bool is_written_at(const char *text, const Node *node, Span span) {
  if (!span_holds(span, node->bare)) return false;
  int open = 0;
  for (uint32_t at = span.from; at < node->bare.from; at++) open += text[at] == '(';
  for (uint32_t at = node->bare.to; at < span.to; at++) open -= text[at] == ')';
  return !open;
}

// The later bindings of a `let` are read as a `let` of their own, which has no keyword.
static bool is_later_bindings(const Node *node) {
  return node->form == FORM_LET && node->bare.from == node->first->span.from;
}

static bool is_expression(const Checker *checker, const Node *node) {
  if (node->form < FORM_NUMBER || node->form == FORM_INITIALISER || is_later_bindings(node))
    return false;
  DeclarationId named = type_is_record(term_now(&checker->terms, node->type))
                            ? term_declaration(&checker->terms, node->type)
                            : 0;
  return !named || node_of(&checker->run->graph, named)->form != FORM_MODULE;
}

// Whether it is in another scope than what is around it, or is not always needed by that.
static bool is_body(const Node *node) {
  const Node *parent = node->parent;
  if (parent->form == FORM_BIND)
    return !is_let(parent->parent) || parent->parent->form == FORM_LETREC ||
           is_later_bindings(parent->parent);
  if (parent->form == FORM_IF || parent->form == FORM_IFZ) return node != parent->first;
  return !node->next && (parent->form == FORM_FUN || parent->form == FORM_WITH ||
                         parent->form == FORM_LOGIC || is_let(parent));
}

static const Node *body_around(const Node *node) {
  while (!is_body(node)) node = node->parent;
  return node;
}

// Writes a record or a module with as many of its modules' names as it takes to mean that one.
static bool put_name(const Checker *checker, Buffer *text, ScopeId scope, const Node *node) {
  const Graph *graph = &checker->run->graph;
  const Node *first = node;
  for (uint32_t depth = 0;; first = first->parent, depth++) {
    if (first->form == FORM_PROGRAM || depth == LONGEST_TYPE) return false;
    Resolution answer = resolve(
        graph, text->arena,
        (Query){.rules = &checker->rules, .scope = scope, .name = first->name, .step = graph->now});
    if (answer.visible == 1 && node_of(graph, answer.findings.items->declaration) == first) break;
  }
  const char *name = names_text(graph->names, node->name);
  for (; node != first; node = node->parent)
    name = text_format(text->arena, "%s.%s", names_text(graph->names, node->parent->name), name);
  buffer_put(text, name);
  return true;
}

// Tells whether all of the type is known, and can be named in the scope.
static bool put_type(const Checker *checker, Buffer *text, ScopeId scope, TermId id, bool is_left) {
  const Terms *terms = &checker->terms;
  const Term *term = term_now(terms, id);
  if (term->kind == TERM_VARIABLE || text->bytes.count > LONGEST_TYPE) return false;
  if (type_is_record(term)) {
    DeclarationId record = term_declaration(terms, id);
    return record && put_name(checker, text, scope, node_of(&checker->run->graph, record));
  }
  if (!type_is_function(term)) {
    buffer_put(text, names_text(&checker->run->names, term->name));
    return true;
  }
  buffer_put(text, is_left ? "(" : "");
  if (!put_type(checker, text, scope, term_argument(terms, term, 0), true)) return false;
  buffer_put(text, " -> ");
  bool is_whole = put_type(checker, text, scope, term_argument(terms, term, 1), false);
  buffer_put(text, is_left ? ")" : "");
  return is_whole;
}

void lmr_extract_definition(Extraction *extraction) {
  const View *view = extraction->view;
  const Checker *checker = view_run(view)->program;
  const char *text = sources_get(view->graph->sources, 1)->text;
  const Node *node = node_around(checker->root, extraction->selection);
  if (!is_written_at(text, node, extraction->selection) || !is_expression(checker, node)) {
    extract_refuse_selection(extraction, node->parent ? node->span : (Span){0});
    return;
  }
  const Node *body = body_around(node);
  Placing placing = {body->span};
  vec_push(view->arena, &placing.occurrences,
           extract_occurrence(extraction, node->bare, node->span));
  Spans others = extract_lookalikes(extraction, node->bare, body->span);
  FOR_EACH (Span, span, &others) {
    const Node *other = node_around(body, *span);
    if (span_equal(other->bare, *span) && is_expression(checker, other) &&
        body_around(other) == body)
      vec_push(view->arena, &placing.occurrences,
               extract_occurrence(extraction, other->bare, other->span));
  }
  // A `let` reaches as far right as it can, which is too far for an operand.
  bool is_operand = body->parent->form == FORM_LOGIC;
  Buffer type = {.arena = view->arena};
  buffer_put(&type, " : ");
  for (int is_typed = put_type(checker, &type, body->scope, node->type, false); is_typed >= 0;
       is_typed--) {
    placing.fragment =
        say(view, "%slet " HOLE_NAME "%s = " HOLE_VALUE " in " HOLE_BODY "%s",
            is_operand ? "(" : "", is_typed ? buffer_text(&type) : "", is_operand ? ")" : "");
    vec_push(view->arena, &extraction->placings, placing);
  }
}
