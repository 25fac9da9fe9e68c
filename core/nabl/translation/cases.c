// The branches of a walk.
//
// Every rule whose pattern matches a term applies to it, but a match takes just one branch. So
// where a pattern goes deeper than a constructor, the terms are split into *cases*: first those
// that it matches, and then the rest. Each case is a tree of places, and within it a rule either
// always applies or never does.
#include "nabl/translation/translator.h"

enum { MOST_CASES = 256, DEEPEST_CASE = 60 };

typedef enum { NEVER_MATCHES, MAY_MATCH, ALWAYS_MATCHES } Fit;

// A pattern at a place, whose terms an earlier branch has taken.
typedef struct {
  Node *node;
  const Template *pattern;
} Split;

typedef struct {
  Translator *it;
  Node *root;
  VEC(Split) taken;
  VEC(Node *) grown; // The leaves that have been given a form or a string, to undo that.
  uint32_t cases;
} Splitter;

static Fit fit_of(const Template *pattern, const Shape *shape, const Node *node) {
  pattern = pattern_core(pattern);
  if (pattern->kind == TERM_VARIABLE) return ALWAYS_MATCHES;
  bool is_known = node && (node->form || node->string);
  if (pattern->kind == TERM_STRING && is_known)
    return node->string == pattern->name ? ALWAYS_MATCHES : NEVER_MATCHES;
  if (pattern->kind == TERM_STRING) return shape->has_text ? MAY_MATCH : NEVER_MATCHES;
  const ShapeForm *form = is_known ? node->form : shape_form(shape, pattern);
  if (!form || !form_fits(form, pattern)) return NEVER_MATCHES;
  Fit fit = is_known ? ALWAYS_MATCHES : MAY_MATCH;
  for (uint32_t i = 0; fit && i < form->parts.count; i++) {
    Fit of_part =
        fit_of(pattern->arguments.items[i], form->parts.items[i], is_known ? node->parts[i] : NULL);
    if (of_part < fit) fit = of_part;
  }
  return fit;
}

// The rules are numbered, the binding rules first. Past the last, it has no span.
static Use rule_numbered(const Statics *statics, uint32_t nth) {
  const BindingRule *names =
      nth < statics->binding_rules.count ? &statics->binding_rules.items[nth] : NULL;
  if (names) return (Use){.names = names, .span = names->span};
  nth -= statics->binding_rules.count;
  if (nth == statics->type_rules.count) return (Use){0};
  return (Use){.types = &statics->type_rules.items[nth],
               .span = statics->type_rules.items[nth].span};
}

static const Template *pattern_of(const Use *use) {
  return use->names ? use->names->pattern : use->types->pattern;
}

static void bind_places(Translator *it, Use *use, const Template *pattern, Node *node) {
  bool is_variable = pattern->kind == TERM_VARIABLE;
  if (is_variable && pattern->name) {
    vec_push(it->arena, &use->bindings, (Binding){pattern->name, node});
    if (!node->own.hint) node->own.hint = name_text(it, pattern->name);
  }
  for (uint32_t i = 0; i < pattern->arguments.count; i++)
    bind_places(it, use, pattern->arguments.items[i], is_variable ? node : node->parts[i]);
}

Uses uses_at(Translator *it, Node *node) {
  Uses all = {0};
  Use rule;
  for (uint32_t i = 0; (rule = rule_numbered(it->statics, i)).span.file; i++, it->work++) {
    if (fit_of(pattern_of(&rule), node->shape, node) != ALWAYS_MATCHES) continue;
    Use *use = arena_new(it->arena, Use);
    *use = rule;
    use->node = node;
    bind_places(it, use, pattern_of(use), node);
    vec_push(it->arena, &all, use);
  }
  return all;
}

const Binding *binding_of(const Use *use, Name name) {
  FOR_EACH (Binding, binding, &use->bindings) {
    if (binding->name == name) return binding;
  }
  return NULL;
}

Node *node_of(const Use *use, const Template *term) {
  const Binding *binding = term->kind == TERM_VARIABLE ? binding_of(use, term->name) : NULL;
  return binding ? binding->node : NULL;
}

static void give_form(Translator *it, Node *node, const ShapeForm *form) {
  node->form = form;
  node->parts = arena_array(it->arena, Node *, form->parts.count);
  for (uint32_t i = 0; i < form->parts.count; i++) {
    node->parts[i] = arena_new(it->arena, Node);
    *node->parts[i] =
        (Node){.parent = node, .shape = form->parts.items[i], .depth = node->depth + 1};
    note(it, &walk_of(it, form->parts.items[i])->is_reached);
  }
}

static void narrow(Splitter *splitter, Node *node, const Template *pattern) {
  pattern = pattern_core(pattern);
  if (pattern->kind == TERM_VARIABLE || node->string) return;
  if (!node->form) vec_push(splitter->it->arena, &splitter->grown, node);
  if (pattern->kind == TERM_STRING)
    node->string = pattern->name;
  else if (!node->form)
    give_form(splitter->it, node, shape_form(node->shape, pattern));
  for (uint32_t i = 0; i < pattern->arguments.count; i++)
    narrow(splitter, node->parts[i], pattern->arguments.items[i]);
}

// A rule that applies at an open place in only some of the terms that are left. It has no pattern
// if there is none.
static Split next_split(Splitter *splitter, Node *node) {
  Translator *it = splitter->it;
  Use rule;
  for (uint32_t i = 0; (rule = rule_numbered(it->statics, i)).span.file; i++, it->work++) {
    bool splits = fit_of(pattern_of(&rule), node->shape, node) == MAY_MATCH;
    for (uint32_t j = 0; splits && j < splitter->taken.count; j++, it->work++)
      splits = splitter->taken.items[j].node != node ||
               splitter->taken.items[j].pattern != pattern_of(&rule);
    if (splits) return (Split){node, pattern_of(&rule)};
  }
  Split found = {0};
  for (uint32_t i = 0; !found.pattern && i < node->form->parts.count; i++)
    if (node->parts[i]->is_open) found = next_split(splitter, node->parts[i]);
  return found;
}

static bool is_taken(const Splitter *splitter) {
  FOR_EACH (Split, split, &splitter->taken) {
    if (fit_of(split->pattern, split->node->shape, split->node) == ALWAYS_MATCHES) return true;
  }
  return false;
}

static void write_cases(Splitter *splitter) {
  Translator *it = splitter->it;
  uint32_t taken = splitter->taken.count;
  while (!it->run->diagnostics.count && !is_taken(splitter)) {
    Split split = next_split(splitter, splitter->root);
    if (!split.pattern) {
      write_branch(it, splitter->root);
      if (it->must_redo) continue;
      break;
    }
    if (++splitter->cases > MOST_CASES || split.node->depth > DEEPEST_CASE) {
      diagnostic_hint(statics_fault(it->statics, ERROR_LIMIT, split.pattern->span,
                                    "this pattern overlaps with itself, or with others, in more "
                                    "ways than can be written out"),
                      "Give the inner constructor a rule of its own, and use its type here.");
      break;
    }
    uint32_t grown = splitter->grown.count;
    narrow(splitter, split.node, split.pattern);
    write_cases(splitter);
    while (splitter->grown.count > grown) {
      Node *leaf = splitter->grown.items[--splitter->grown.count];
      *leaf = (Node){.parent = leaf->parent, .shape = leaf->shape, .depth = leaf->depth};
    }
    vec_push(it->arena, &splitter->taken, split);
  }
  splitter->taken.count = taken;
}

// The last branch is for what no rule is about. A file that does not parse is among that.
void write_walk(Translator *it, const Shape *shape, bool has_strangers) {
  Walk *walk = it->walk = walk_of(it, shape);
  walk->text = (Passages){0};
  walk->branches = 0;
  Context context = context_of(it, walk);
  Node whole = {.shape = shape, .own = {.term = "term", .type = "type", .meaning = "meaning"}};
  put(it, &walk->text, (Span){0}, "%s :- term match",
      walk_head(it, walk, &context, &whole, "next"));
  bool is_partial = has_strangers || shape->has_text;
  FOR_EACH (ShapeForm *, form, &shape->forms) {
    Node root = {.shape = shape, .is_open = true};
    give_form(it, &root, *form);
    write_cases(&(Splitter){it, &root});
    is_partial |= !it->has_work;
  }
  Texts rest = {0};
  if (walk->has_type) vec_push(it->arena, &rest, format(it, "type == %s", it->unknown));
  if (walk->has_meaning) vec_push(it->arena, &rest, "meaning == term");
  if (walk->has_next) vec_push(it->arena, &rest, "next == s");
  if (is_partial)
    put(it, &walk->text, (Span){0}, "%s  //@ quiet\n  %c _ -> %s", walk->branches ? "\n" : "",
        walk->branches ? '|' : '{', rest.count ? joined(it, &rest, ", ") : "true");
  put(it, &walk->text, (Span){0}, "  }.\n");
}
