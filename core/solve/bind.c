// Says what each name in a specification means: a variable gets a slot in its predicate's frame, a
// call its predicate, and `@name` its order. The three have separate namespaces.
//
// Each name also gets a site, so that the editor can go from a use to its declaration.
#include "solve/annotations.h"
#include "solve/parser.h"

enum { MOST_GUESSES = 2000 };

typedef struct {
  Variable *variable;
  uint32_t hidden; // What its name meant before.
} InScope;

typedef struct {
  Spec *spec;
  Run *run;
  Annotator annotator;
  Map predicates, orders; // By module and name, a place in the module's list plus one.
  uint32_t module;
  Predicate *predicate;
  uint32_t next_slot;
  VEC(InScope) scope;
  Map meaning; // By name, a place in `scope` plus one.
  bool is_quiet;
} Binder;

static const char *text_of(const Binder *binder, Name name) {
  return names_text(&binder->run->names, name);
}

static Module *module_at(const Binder *binder, uint32_t module) {
  return binder->spec->modules.items[module];
}

static SiteId add_site(const Binder *binder, Site site) {
  return binder->run->options.recording ? graph_add_site(&binder->run->graph, site) : 0;
}

static void refer(const Binder *binder, Span span, Name name, SiteId declaration) {
  add_site(binder,
           (Site){.role = SITE_REFERENCE, .span = span, .name = name, .binds = declaration});
}

static void report_duplicate(Binder *binder, const char *what, Name name, Span again, Span first) {
  diagnostic_relate(run_error(binder->run, ERROR_DUPLICATE, again, "the %s `%s` is defined twice",
                              what, text_of(binder, name)),
                    first, "the first is here");
}

// The variables from `first` on in the scope are bound together, and must differ.
static void declare(Binder *binder, Template *name, uint32_t first, SiteId owner) {
  Arena *arena = &binder->run->fixed;
  uint32_t hidden = map_get(&binder->meaning, name->name);
  if (hidden > first)
    report_duplicate(binder, "variable", name->name, name->span,
                     binder->scope.items[hidden - 1].variable->span);
  name->variable = arena_new(arena, Variable);
  *name->variable = (Variable){.name = name->name, .span = name->span, .slot = binder->next_slot++};
  name->variable->site = add_site(binder, (Site){.role = SITE_DECLARATION,
                                                 .span = name->span,
                                                 .name = name->name,
                                                 .what = "variable",
                                                 .owner = owner});
  vec_push(arena, &binder->spec->variables, name->variable);
  if (binder->predicate->slots < binder->next_slot) binder->predicate->slots = binder->next_slot;
  vec_push(arena, &binder->scope, (InScope){name->variable, hidden});
  map_put(arena, &binder->meaning, name->name, binder->scope.count);
}

static const Variable *variable_named(void *context, Name name) {
  const Binder *binder = context;
  uint32_t meaning = map_get(&binder->meaning, name);
  return meaning ? binder->scope.items[meaning - 1].variable : NULL;
}

static void leave(Binder *binder, uint32_t first) {
  while (binder->scope.count > first) {
    InScope last = binder->scope.items[--binder->scope.count];
    map_put(&binder->run->fixed, &binder->meaning, last.variable->name, last.hidden);
  }
}

static void bind_pattern(Binder *binder, Template *pattern, uint32_t first, SiteId owner) {
  if (pattern->kind == TERM_VARIABLE && pattern->name) declare(binder, pattern, first, owner);
  FOR_EACH (Template *, part, &pattern->arguments) bind_pattern(binder, *part, first, owner);
}

static void report_unknown_variable(Binder *binder, const Template *use) {
  const char *name = text_of(binder, use->name);
  Diagnostic *error =
      run_error(binder->run, ERROR_UNRESOLVED, use->span, "there is no variable `%s`", name);
  diagnostic_hint(error, "A new variable is introduced in braces: `{%s} …`.", name);
  for (uint32_t i = 0; i < binder->scope.count && i < MOST_GUESSES; i++) {
    const char *near = text_of(binder, binder->scope.items[i].variable->name);
    if (text_near_miss(near, name)) diagnostic_hint(error, "Did you mean `%s`?", near);
  }
}

static void bind_term(Binder *binder, Template *term) {
  Run *run = binder->run;
  if (term->kind == TERM_VARIABLE) {
    uint32_t meaning = map_get(&binder->meaning, term->name);
    if (meaning) {
      term->variable = binder->scope.items[meaning - 1].variable;
      refer(binder, term->span, term->name, term->variable->site);
    } else if (run->diagnostics.count < MAX_DIAGNOSTICS) {
      report_unknown_variable(binder, term);
    }
    return;
  }
  TermList constants = {0};
  FOR_EACH (Template *, part, &term->arguments) {
    bind_term(binder, *part);
    if ((*part)->constant) vec_push(&run->fixed, &constants, (*part)->constant);
  }
  if (constants.count == term->arguments.count) {
    Terms *terms = binder->spec->terms;
    term->constant = term_new(terms, term->kind, term->name, constants.count, constants.items);
    term_set_origin(terms, term->constant, term->span);
  }
  arena_free(&run->fixed, constants.items);
}

// A module sees its own names, and then those of its imports, the earliest first. Gives a place in
// the list of `*module` plus one, or 0.
static uint32_t look_up(const Binder *binder, const Map *table, Name name, uint32_t *module) {
  const Module *from = module_at(binder, *module);
  uint32_t found = map_get(table, map_pair(*module, name));
  for (uint32_t i = 0; !found && i < from->imports.count; i++) {
    *module = from->imports.items[i].module;
    found = map_get(table, map_pair(*module, name));
  }
  return found;
}

static void report_unknown_predicate(Binder *binder, const Formula *call) {
  const char *name = text_of(binder, call->name);
  Diagnostic *error =
      run_error(binder->run, ERROR_UNRESOLVED, call->name_span, "there is no predicate `%s`", name);
  uint32_t guesses = 0;
  FOR_PREDICATES (other, binder->spec) {
    if ((*other)->name == call->name) {
      diagnostic_relate(error, (*other)->name_span, "this module has one");
      diagnostic_hint(error, "Import that module here: an import is not passed on.");
      return;
    }
    if (guesses++ < MOST_GUESSES && text_near_miss(text_of(binder, (*other)->name), name))
      diagnostic_hint(error, "Did you mean `%s`?", text_of(binder, (*other)->name));
  }
}

static void bind_call(Binder *binder, Formula *call) {
  uint32_t module = binder->module;
  uint32_t found = look_up(binder, &binder->predicates, call->name, &module);
  if (!found) {
    if (binder->run->diagnostics.count < MAX_DIAGNOSTICS) report_unknown_predicate(binder, call);
    return;
  }
  Predicate *callee = call->callee = module_at(binder, module)->predicates.items[found - 1];
  uint32_t wanted = callee->parameters.count;
  refer(binder, call->name_span, call->name, callee->name_site);
  if (!callee->callers.count || vec_last(&callee->callers) != binder->predicate)
    vec_push(&binder->run->fixed, &callee->callers, binder->predicate);
  if (wanted != call->operands.count)
    diagnostic_relate(
        run_error(binder->run, ERROR_TYPE, call->span, "`%s` takes %u argument%s, but is given %u",
                  text_of(binder, call->name), wanted, plural(wanted), call->operands.count),
        callee->name_span, "it is defined here");
}

static void bind_order_uses(Binder *binder) {
  Run *run = binder->run;
  Map module_of = {0};
  for (uint32_t i = 0; i < binder->spec->modules.count; i++)
    map_put(&run->fixed, &module_of, module_at(binder, i)->file, i);
  FOR_EACH (Order *, each, &binder->spec->order_uses) {
    Order *use = *each;
    uint32_t module = map_get(&module_of, use->span.file);
    uint32_t found = look_up(binder, &binder->orders, use->name, &module);
    if (found)
      use->definition = &module_at(binder, module)->orders.items[found - 1];
    else if (use->name)
      run_error(run, ERROR_UNRESOLVED, use->span, "there is no order `%s`",
                text_of(binder, use->name));
  }
}

static void bind_formula(Binder *binder, Formula **place);

// Its variables stay in scope.
static void bind_matcher(Binder *binder, Branch *branch) {
  branch->site = add_site(binder, (Site){.span = branch->span});
  branch->first_slot = binder->next_slot;
  bind_pattern(binder, branch->pattern, binder->scope.count, branch->site);
  branch->end_slot = binder->next_slot;
  FOR_EACH (Guard, guard, &branch->guards) {
    bind_term(binder, guard->left);
    bind_term(binder, guard->right);
  }
}

// Only one branch of a match is ever taken, so they all start at the same slot.
static INLINED void bind_branches(Binder *binder, Formula *formula) {
  uint32_t first_slot = binder->next_slot;
  uint32_t end_slot = first_slot;
  FOR_EACH (Branch *, each, &formula->branches) {
    Branch *branch = *each;
    uint32_t first = binder->scope.count;
    binder->next_slot = first_slot;
    bind_matcher(binder, branch);
    if (formula->kind == IS_MATCH)
      branch->annotations = annotations_above(&binder->annotator, branch->span, ABOVE_BRANCH);
    binder->is_quiet = branch->is_quiet =
        formula->is_quiet || (branch->annotations && branch->annotations->is_quiet);
    if (branch->body) bind_formula(binder, &branch->body);
    leave(binder, first);
    if (end_slot < binder->next_slot) end_slot = binder->next_slot;
  }
  binder->is_quiet = formula->is_quiet;
  formula->end_slot = binder->next_slot = end_slot;
}

static void hand_down(const Annotations *annotations, uint32_t choice, Alternative to) {
  if (to.order) to.order->choice = choice;
  if (!to.formula) return;
  FOR_EACH (Formula *, part, &to.formula->parts)
    hand_down(annotations, choice, (Alternative){.formula = *part});
  to.formula->choice = choice;
  if (!to.formula->parts.count) to.formula->annotations = annotations;
}

// The other annotations of a constraint hold for whatever stands in for it.
static void bind_choice(Binder *binder, const Annotations *annotations, Formula **formula,
                        Order **order) {
  if (!annotations || !annotations->whens.count) return;
  Choice choice = {
      formula, order, {.formula = formula ? *formula : NULL, .order = order ? *order : NULL}};
  FOR_EACH (Line, line, &annotations->whens) {
    Alternative *alternative = choice_read(binder->spec, &choice, *line);
    if (alternative && !order) bind_formula(binder, &alternative->formula);
  }
  vec_push(&binder->run->fixed, &binder->spec->choices, choice);
  hand_down(annotations, binder->spec->choices.count, choice.written);
  FOR_EACH (Alternative, it, &choice.alternatives)
    hand_down(annotations, binder->spec->choices.count, *it);
}

static void bind_formula(Binder *binder, Formula **place) {
  Formula *formula = *place;
  uint32_t first = binder->scope.count;
  formula->site = add_site(binder, (Site){.span = formula->span});
  formula->is_quiet = binder->is_quiet;
  FOR_EACH (Template *, term, &formula->operands) {
    if (formula->kind == IS_EXISTS)
      declare(binder, *term, binder->scope.count, formula->site);
    else
      bind_term(binder, *term);
  }
  if (!formula->parts.count)
    formula->annotations = annotations_above(&binder->annotator, formula->span,
                                             formula->kind == IS_NEW    ? ABOVE_NEW
                                             : formula->kind == IS_CALL ? ABOVE_CALL
                                                                        : ABOVE_CONSTRAINT);
  if (formula->kind == IS_CALL) bind_call(binder, formula);
  FOR_EACH (Formula *, part, &formula->parts) bind_formula(binder, part);
  bind_branches(binder, formula);
  leave(binder, first);
  bind_choice(binder, formula->annotations, place, NULL);
}

static void bind_predicate(Binder *binder, Predicate *predicate) {
  binder->predicate = predicate;
  binder->next_slot = 0;
  predicate->site = add_site(binder, (Site){.span = predicate->span});
  FOR_EACH (Template *, name, &predicate->parameters) declare(binder, *name, 0, predicate->site);
  predicate->annotations = annotations_above(&binder->annotator, predicate->span, ABOVE_PREDICATE);
  predicate->is_unit = predicate->annotations && predicate->annotations->is_unit;
  binder->is_quiet = predicate->is_quiet =
      predicate->annotations && predicate->annotations->is_quiet;
  bind_formula(binder, &predicate->body);
  leave(binder, 0);
}

// `//@ show PATTERN as TEXT` is a branch of no predicate, with a frame of its own.
static void bind_show(Binder *binder, Line line) {
  Arena *arena = &binder->run->fixed;
  Parser parser;
  parser_open_line(&parser, binder->spec, line.rest);
  Branch *show = parse_pattern_and_guards(&parser);
  if (!scanner_sees(&parser.scanner, T_AS))
    scanner_expected(&parser.scanner, "`as`", "Write `//@ show Fun(a, b) as {a} -> {b}`.");
  if (parser.scanner.failed) return;
  show->span = line.rest;
  line.rest.from = parser.scanner.token.span.from;
  line_take(&line, "as");
  Predicate none = {0};
  binder->predicate = &none;
  binder->next_slot = 0;
  bind_matcher(binder, show);
  binder->predicate = NULL;
  Annotations *annotations = arena_new(arena, Annotations);
  annotations->says = annotations_wording(&binder->annotator, &line);
  show->annotations = annotations;
  leave(binder, 0);
  vec_push(arena, &binder->spec->shows, show);
}

static void list_module(Binder *binder, uint32_t number) {
  Run *run = binder->run;
  const Module *module = module_at(binder, number);
  Span whole = {module->file, 0, sources_get(&run->sources, module->file)->length};
  SiteId file = add_site(binder, (Site){.span = whole});
  for (uint32_t i = 0; i < module->predicates.count; i++) {
    Predicate *it = module->predicates.items[i];
    it->name_site = add_site(binder, (Site){.role = SITE_DECLARATION,
                                            .span = it->name_span,
                                            .name = it->name,
                                            .what = "predicate",
                                            .owner = file});
    uint32_t *known = map_slot(&run->fixed, &binder->predicates, map_pair(number, it->name));
    if (*known)
      report_duplicate(binder, "predicate", it->name, it->name_span,
                       module->predicates.items[*known - 1]->name_span);
    else
      *known = i + 1;
  }
  for (uint32_t i = 0; i < module->orders.count; i++) {
    const NamedOrder *it = &module->orders.items[i];
    uint32_t *known = map_slot(&run->fixed, &binder->orders, map_pair(number, it->name));
    if (*known)
      report_duplicate(binder, "order", it->name, it->span, module->orders.items[*known - 1].span);
    else
      *known = i + 1;
  }
}

static void find_main(Binder *binder) {
  Run *run = binder->run;
  const Module *module = module_at(binder, 0);
  const char *hint = "Solving starts at `main(inputs) :- ….`, which gets the list of input terms.";
  uint32_t found = map_get(&binder->predicates, map_pair(0, names_of(&run->names, "main")));
  const Predicate *main = binder->spec->main = found ? module->predicates.items[found - 1] : NULL;
  if (!main)
    diagnostic_hint(run_error(run, ERROR_UNRESOLVED, (Span){module->file, 0, 0},
                              "this file does not define `main`"),
                    "%s", hint);
  else if (main->parameters.count != 1)
    diagnostic_hint(run_error(run, ERROR_TYPE, main->name_span, "`main` must take one argument"),
                    "%s", hint);
}

void spec_bind(Spec *spec) {
  Binder binder = {.spec = spec, .run = spec->run};
  vec_reserve(&spec->run->fixed, &binder.scope, 1);
  binder.annotator =
      (Annotator){.spec = spec, .variable_named = variable_named, .context = &binder};
  for (uint32_t module = 0; module < spec->modules.count; module++) list_module(&binder, module);
  for (; binder.module < spec->modules.count; binder.module++) {
    const Module *module = module_at(&binder, binder.module);
    FOR_EACH (NamedOrder, named, &module->orders)
      bind_choice(&binder, annotations_above(&binder.annotator, named->keyword, ABOVE_ORDER), NULL,
                  &named->order);
    FOR_EACH (Predicate *, predicate, &module->predicates) bind_predicate(&binder, *predicate);
    FOR_ANNOTATIONS (line, spec->run, module->file, "show") bind_show(&binder, line);
  }
  // An annotation in a later module may be the first to use a label, or an order.
  FOR_EACH (Module *, module, &spec->modules)
    annotations_conclude(&binder.annotator, (*module)->file);
  bind_order_uses(&binder);
  find_main(&binder);
}
