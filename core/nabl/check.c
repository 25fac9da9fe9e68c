// What can be wrong with rules that parse: a constructor or a namespace that is not declared, a
// pattern that no program could match, and a variable that is used before it is bound.
#include "nabl/patterns.h"
#include "nabl/shapes.h"
#include "nabl/statics.h"

enum { EXCERPT_CHARACTERS = 40 };

typedef struct {
  Name name;
  bool is_part;  // It is of the rule's pattern, and so a part of the program.
  bool is_whole; // It is all that the pattern matches.
  bool is_text, is_list;
} Bound;

typedef struct {
  Statics *statics;
  VEC(Bound) bound;
  bool gives_type;
} Checker;

static const char *text_of(const Checker *checker, Name name) {
  return names_text(&checker->statics->run->names, name);
}

uint32_t statics_namespace(const Statics *statics, Name name) {
  uint32_t i = 0;
  while (i < statics->namespaces.count && statics->namespaces.items[i].space != name) i++;
  return i;
}

Diagnostic *statics_fault(Statics *statics, ErrorCode code, Span span, const char *format, ...) {
  Run *run = statics->run;
  if (!statics->dropped) statics->dropped = arena_new(&run->fixed, Diagnostic);
  va_list arguments;
  va_start(arguments, format);
  diagnose_with(statics->dropped, code, span, format, arguments);
  va_end(arguments);
  bool is_known = (*map_slot(&run->fixed, &statics->is_faulty, map_pair(span.file, span.from)))++;
  return is_known ? statics->dropped : run_report(run, statics->dropped);
}

static void check_namespace(Checker *checker, const Naming *naming) {
  Statics *statics = checker->statics;
  if (!naming->space || statics_namespace(statics, naming->space) < statics->namespaces.count)
    return;
  const char *name = text_of(checker, naming->space);
  Diagnostic *error =
      statics_fault(statics, ERROR_UNRESOLVED, naming->span, "there is no namespace `%s`", name);
  diagnostic_hint(error, "Declare it above the rules: `namespaces %s`.", name);
  FOR_EACH (Naming, known, &statics->namespaces) {
    if (text_near_miss(text_of(checker, known->space), name))
      diagnostic_hint(error, "Did you mean `%s`?", text_of(checker, known->space));
  }
}

// What is known of a constructor's name, for when a use of it is wrong.
typedef struct {
  const Template *use;
  Span declared;
  uint32_t arity;
  Name alike;
} Namesake;

static void consider(const Checker *checker, Namesake *best, TypeConstructor known) {
  if (known.name == best->use->name)
    *best = (Namesake){best->use, known.span, known.arity, known.name};
  else if (!best->alike &&
           text_near_miss(text_of(checker, known.name), text_of(checker, best->use->name)))
    best->alike = known.name;
}

static Namesake namesake_of(const Checker *checker, const Template *use, bool is_type) {
  Namesake best = {use};
  FOR_EACH (ShapeForm *, form, &checker->statics->shapes->forms) {
    if ((*form)->name)
      consider(checker, &best,
               (TypeConstructor){(*form)->name, (*form)->production->span, (*form)->parts.count});
  }
  FOR_EACH (TypeConstructor, known, &checker->statics->constructors) {
    if (is_type) consider(checker, &best, *known);
  }
  return best;
}

static bool is_declared(Checker *checker, const Template *term, bool is_type) {
  Statics *statics = checker->statics;
  if (term->kind != TERM_CONSTRUCTOR || shapes_form(statics->shapes, term)) return true;
  FOR_EACH (TypeConstructor, known, &statics->constructors) {
    if (is_type && known->name == term->name && known->arity == term->arguments.count) return true;
  }
  if (statics->run->diagnostics.count >= MAX_DIAGNOSTICS) return false;
  const char *name = text_of(checker, term->name);
  Namesake known = namesake_of(checker, term, is_type);
  if (known.alike == term->name) {
    Diagnostic *error =
        statics_fault(statics, ERROR_TYPE, term->span, "`%s` has %u part%s, but here it has %u",
                      name, known.arity, plural(known.arity), term->arguments.count);
    if (known.declared.file) diagnostic_relate(error, known.declared, "it is declared here");
    return false;
  }
  Diagnostic *error = statics_fault(statics, ERROR_UNRESOLVED, term->span,
                                    "the grammar has no constructor `%s`", name);
  if (known.alike)
    diagnostic_hint(error, "Did you mean `%s`?", text_of(checker, known.alike));
  else if (is_type)
    diagnostic_hint(error, "A type that programs cannot write is declared in a .ts file, under "
                           "`signature constructors`: `Void : Type`.");
  return false;
}

static const Bound *bound_as(const Checker *checker, Name name) {
  FOR_EACH (Bound, bound, &checker->bound) {
    if (name && bound->name == name) return bound;
  }
  return NULL;
}

static void bind(Checker *checker, const Template *variable, Bound bound) {
  const char *name = text_of(checker, bound.name = variable->name);
  if (!variable->name) return;
  if (*name <= 'Z' && namesake_of(checker, variable, true).alike == variable->name)
    diagnostic_hint(statics_fault(checker->statics, ERROR_SYNTAX, variable->span,
                                  "without brackets, `%s` would be a variable", name),
                    "A constructor always has them, even empty ones: `%s()`.", name);
  vec_push(&checker->statics->run->scratch, &checker->bound, bound);
}

// The first part of a pattern that no term of the shape could match, or NULL.
static const Template *misfit(const Template *pattern, const Shape *shape) {
  pattern = pattern_core(pattern);
  if (pattern->kind == TERM_VARIABLE) return NULL;
  if (pattern->kind == TERM_STRING) return shape->has_text ? NULL : pattern;
  const ShapeForm *form = shape_form(shape, pattern);
  const Template *found = form ? NULL : pattern;
  for (uint32_t i = 0; !found && i < pattern->arguments.count; i++)
    found = misfit(pattern->arguments.items[i], form->parts.items[i]);
  return found;
}

// Without a shape, it only binds the variables.
static void check_part(Checker *checker, const Template *pattern, const Shape *shape,
                       bool is_whole) {
  if (pattern->kind == TERM_VARIABLE) {
    if (bound_as(checker, pattern->name))
      diagnostic_hint(statics_fault(checker->statics, ERROR_DUPLICATE, pattern->span,
                                    "`%s` is twice in this pattern",
                                    text_of(checker, pattern->name)),
                      "Give each part its own name, and compare them with `==`.");
    bind(
        checker, pattern,
        (Bound){.is_part = true,
                .is_whole = is_whole,
                .is_text = shape && !shape->forms.count,
                .is_list = shape && shape->forms.count && shape->forms.items[0]->kind == TERM_NIL});
    if (pattern->arguments.count) check_part(checker, pattern->arguments.items[0], shape, is_whole);
    return;
  }
  is_declared(checker, pattern, false);
  const ShapeForm *form = shape ? shape_form(shape, pattern) : NULL;
  for (uint32_t i = 0; i < pattern->arguments.count; i++)
    check_part(checker, pattern->arguments.items[i], form ? form->parts.items[i] : NULL, false);
}

static void check_pattern(Checker *checker, const Template *pattern) {
  Statics *statics = checker->statics;
  Run *run = statics->run;
  const Template *core = pattern_core(pattern);
  const Template *wrong = core;
  const Shape *fitting = NULL;
  FOR_EACH (ShapeForm *, form, &statics->shapes->forms) {
    if (!wrong || !form_fits(*form, core)) continue;
    wrong = misfit(core, (*form)->shape);
    fitting = (*form)->shape;
  }
  checker->bound.count = 0;
  uint32_t faults = statics->is_faulty.count;
  check_part(checker, pattern, wrong ? NULL : fitting, true);
  if (!wrong || faults < statics->is_faulty.count) return;
  if (core->kind == TERM_VARIABLE || core->kind == TERM_STRING)
    diagnostic_hint(
        statics_fault(statics, ERROR_SYNTAX, pattern->span, "this is no pattern for a rule"),
        "A rule is for a constructor of the grammar, as in `Var(x)`, or for a list.");
  else
    statics_fault(statics, ERROR_TYPE, wrong->span, "the grammar never puts `%s` here",
                  span_excerpt(&run->sources, &run->scratch, wrong->span, EXCERPT_CHARACTERS));
}

// A term that is built; or one that is matched, and binds its new variables.
static void check_term(Checker *checker, const Template *term, bool is_matched) {
  Statics *statics = checker->statics;
  is_declared(checker, term, true);
  bool is_new = term->kind == TERM_VARIABLE && !bound_as(checker, term->name);
  if (is_new) bind(checker, term, (Bound){0});
  if (term->kind == TERM_VARIABLE && !is_matched && (!term->name || term->arguments.count))
    statics_fault(statics, ERROR_SYNTAX, term->span, "`%s` is only for a pattern",
                  term->name ? "@" : "_");
  else if (is_new && !is_matched)
    diagnostic_hint(statics_fault(statics, ERROR_UNRESOLVED, term->span,
                                  "the variable `%s` is not bound", text_of(checker, term->name)),
                    "A variable is bound by the rule's pattern, or on the right of the `:` or "
                    "`=>` of an earlier condition.");
  FOR_EACH (Template *, part, &term->arguments) check_term(checker, *part, is_matched);
}

// NULL, after a fault, unless the term is a variable of the rule's pattern.
static const Bound *check_is_part(Checker *checker, const Template *term, const char *what) {
  check_term(checker, term, false);
  const Bound *bound = term->kind == TERM_VARIABLE ? bound_as(checker, term->name) : NULL;
  if (bound && bound->is_part) return bound;
  statics_fault(checker->statics, ERROR_TYPE, term->span,
                "%s must be a variable of the rule's pattern", what);
  return NULL;
}

static void check_typed(Checker *checker, const Template *term) {
  const Bound *bound = check_is_part(checker, term, "what has a type");
  const char *name = text_of(checker, term->name);
  if (bound && bound->is_text)
    diagnostic_hint(statics_fault(checker->statics, ERROR_TYPE, term->span,
                                  "`%s` is only text, so no rule gives it a type", name),
                    "The type of what a name means is `definition of %s : t`.", name);
  else if (bound && bound->is_whole && checker->gives_type)
    statics_fault(checker->statics, ERROR_TYPE, term->span,
                  "the type of `%s` is what this rule is to give", name);
}

static void check_condition(Checker *checker, const Condition *condition, bool may_complain);

// Only what all the alternatives bind is bound after them, and nothing that a `not` binds.
static void check_alternatives(Checker *checker, const Condition *condition) {
  uint32_t before = checker->bound.count;
  VEC(Bound) common = {0};
  FOR_EACH (Condition *, part, &condition->parts) {
    check_condition(checker, *part, false);
    for (uint32_t i = before; part == condition->parts.items && i < checker->bound.count; i++)
      vec_push(&checker->statics->run->scratch, &common, checker->bound.items[i]);
    FOR_EACH (Bound, bound, &common) {
      if (condition->kind == CONDITION_NOT || !bound_as(checker, bound->name)) bound->name = 0;
    }
    checker->bound.count = before;
  }
  FOR_EACH (Bound, bound, &common)
    vec_push(&checker->statics->run->scratch, &checker->bound, *bound);
}

static void check_condition(Checker *checker, const Condition *condition, bool may_complain) {
  if (condition->message.count && !may_complain)
    diagnostic_hint(statics_fault(checker->statics, ERROR_SYNTAX, condition->span,
                                  "this may fail with no error, so it cannot have an `else`"),
                    "Put the `else` after the whole of the `or` or the `not`, or on the last "
                    "`otherwise`.");
  if (condition->kind == CONDITION_TYPE)
    check_typed(checker, condition->left);
  else if (condition->left)
    check_term(checker, condition->left, false);
  if (condition->right) check_term(checker, condition->right, condition->kind <= CONDITION_MATCH);
  if (condition->kind > CONDITION_ALL)
    check_alternatives(checker, condition);
  else
    FOR_EACH (Condition *, part, &condition->parts) check_condition(checker, *part, may_complain);
  FOR_EACH (MessagePart, part, &condition->message) {
    if (part->term) check_term(checker, part->term, false);
  }
  if (condition->culprit) check_is_part(checker, condition->culprit, "the place of an error");
}

static void check_naming(Checker *checker, const Naming *naming) {
  check_namespace(checker, naming);
  const Template *name = naming->name;
  if (!name || name->kind == TERM_STRING) return;
  check_term(checker, name, false);
  const Bound *bound = name->kind == TERM_VARIABLE ? bound_as(checker, name->name) : NULL;
  if (!bound || bound->is_list || bound->is_whole)
    diagnostic_hint(statics_fault(checker->statics, ERROR_TYPE, name->span, "this is no name"),
                    "A name is a string, or a variable for one part of the pattern. For a list of "
                    "names, give the elements a constructor and a rule.");
}

static void check_clause(Checker *checker, const Clause *clause) {
  uint32_t before = checker->bound.count;
  FOR_EACH (Condition *, condition, &clause->where)
    check_condition(checker, *condition, !clause->otherwise);
  check_naming(checker, &clause->named);
  check_naming(checker, &clause->owner);
  FOR_EACH (Naming, space, &clause->spaces) check_namespace(checker, space);
  if (clause->type) check_term(checker, clause->type, false);
  FOR_EACH (Template *, part, &clause->within) {
    const Bound *bound = check_is_part(checker, *part, "what comes after `in`");
    if (bound && (bound->is_whole || bound->is_text))
      statics_fault(checker->statics, ERROR_TYPE, (*part)->span,
                    "what comes after `in` must be a construct within the pattern");
  }
  if (!clause->otherwise) return;
  checker->bound.count = before;
  check_clause(checker, clause->otherwise);
  checker->bound.count = before;
}

void statics_check(Statics *statics) {
  Checker checker = {statics};
  arena_release(&statics->run->scratch);
  FOR_EACH (BindingRule, rule, &statics->binding_rules) {
    check_pattern(&checker, rule->pattern);
    FOR_EACH (Clause *, clause, &rule->clauses) check_clause(&checker, *clause);
  }
  FOR_EACH (TypeRule, rule, &statics->type_rules) {
    checker.gives_type = rule->type;
    check_pattern(&checker, rule->pattern);
    FOR_EACH (Condition *, condition, &rule->where) check_condition(&checker, *condition, true);
    if (rule->type) check_term(&checker, rule->type, false);
  }
}

Statics *statics_read(Run *run, const Grammar *grammar, const Files *names, const Files *types) {
  Statics *statics = arena_new(&run->fixed, Statics);
  *statics = (Statics){run, grammar, .shapes = shapes_of(grammar)};
  uint32_t errors = run->diagnostics.count;
  FOR_EACH (FileId, file, names) statics_parse_names(statics, *file);
  FOR_EACH (FileId, file, types) statics_parse_types(statics, *file);
  if (run->diagnostics.count == errors) statics_check(statics);
  return run->diagnostics.count == errors ? statics : NULL;
}
