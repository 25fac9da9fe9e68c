// What in the input a constraint, a node or a query is about.
//
// A specification need not say which of its terms are names, or which node stands for what. That is
// inferred from where terms came from: a rule is about the part of the input that it is applied to,
// a node is named by the first string in its datum, and a query by the string that its filter
// seeks.
#include "solve/solver.h"

enum {
  NAME_IS_WITHIN = 12,      // Terms, from the top of a datum or a key.
  CONSTRUCT_IS_WITHIN = 32, // Calls.
  KEYWORD_CHARACTERS = 24,
};

static bool is_within(Span inner, Span outer) {
  return inner.file == outer.file && outer.from <= inner.from && inner.to <= outer.to;
}

// A term from elsewhere in the input, such as a declared type, is only being passed along. Of the
// rest it is the first; or in a language the longest, since a construct may come with a name.
static TermId part_among(const Solver *solver, const TermId *terms, uint32_t count, TermId around) {
  TermId best = 0;
  uint32_t longest = 0;
  for (uint32_t i = 0; i < count && (!best || solver->is_language); i++) {
    TermId term = term_value(&solver->terms, terms[i], NEVER);
    if (!term_at(&solver->terms, term)->origin) continue;
    Span origin = term_origin(&solver->terms, term);
    if (around ? !is_within(origin, term_origin(&solver->terms, around))
               : !is_in_input(solver, origin))
      continue;
    if (best && origin.to - origin.from <= longest) continue;
    best = term;
    longest = origin.to - origin.from;
  }
  return best;
}

// A match within a rule may have gone into one part of the rule's subject, and then call for
// another.
TermId subject_among(const Solver *solver, const TermId *terms, uint32_t count, TermId around) {
  TermId part = part_among(solver, terms, count, around);
  const Constraint *current = constraint_at(solver, solver->current);
  TermId whole = constraint_at(solver, current->call)->subject;
  if (!part && solver->is_language && whole != around &&
      !term_stood_for(solver, current->formula->annotations, current->frame, 0))
    part = part_among(solver, terms, count, whole);
  return part ? part : around;
}

TermId term_stood_for(const Solver *solver, const Annotations *annotations, const TermId *frame,
                      TermId otherwise) {
  if (!annotations || !annotations->term) return otherwise;
  TermId term = term_value(&solver->terms, frame[annotations->term->slot], NEVER);
  if (solver->is_language && !is_in_input(solver, term_origin(&solver->terms, term)))
    return otherwise;
  return term_at(&solver->terms, term)->origin ? term : otherwise;
}

TermId constraint_term(const Solver *solver, const Constraint *constraint) {
  const Term *subject = term_at(&solver->terms, constraint->subject);
  TermId first = subject->kind == TERM_CONS ? term_argument(&solver->terms, subject, 0) : 0;
  return term_at(&solver->terms, first)->origin ? first : constraint->subject;
}

Span constraint_place(const Solver *solver, const Constraint *constraint) {
  TermId term = constraint_term(solver, constraint);
  return term ? term_origin(&solver->terms, term) : constraint->formula->span;
}

// Nowhere, for what a language has built in.
static Span place_in_program(const Solver *solver, const Constraint *constraint) {
  TermId term = constraint_term(solver, constraint);
  // The end of a list has no text, so it is about the construct that has the list.
  for (uint32_t i = 0; i < CONSTRUCT_IS_WITHIN && term_at(&solver->terms, term)->kind == TERM_NIL;
       i++) {
    constraint = constraint_at(solver, constraint->call);
    term = constraint_term(solver, constraint);
  }
  return term_origin(&solver->terms, term);
}

SiteId site_in_program(Solver *solver, const Constraint *constraint) {
  return graph_add_site(&solver->run->graph, (Site){.span = place_in_program(solver, constraint)});
}

// The part of the program that the nearest rule has taken apart, or 0.
static TermId construct_of(const Solver *solver, const Constraint *constraint) {
  for (uint32_t i = 0; i < CONSTRUCT_IS_WITHIN && constraint->call; i++) {
    constraint = constraint_at(solver, constraint->call);
    const Term *subject = term_at(&solver->terms, constraint->subject);
    const Template *pattern = constraint->branch ? constraint->branch->pattern : NULL;
    if (pattern && pattern->kind == subject->kind && pattern->name == subject->name)
      return constraint_term(solver, constraint);
  }
  return 0;
}

// A name belongs to the construct around it that first declares it or looks it up. To any other
// rule it has come by way of a type or a datum.
static bool is_borrowed(Solver *solver, TermId string) {
  Span origin = term_origin(&solver->terms, string);
  if (!is_in_input(solver, origin)) return true;
  TermId construct = construct_of(solver, constraint_at(solver, solver->current));
  if (!construct) return false;
  if (!is_within(origin, term_origin(&solver->terms, construct))) return true;
  TermId *owner = map_slot(&solver->run->heap, &solver->owners, string);
  if (!*owner && solver->trunk) *owner = map_get(&solver->trunk->owners, string);
  if (!*owner) *owner = construct;
  return *owner != construct;
}

bool finds_itself(const Solver *solver, const PathSet *set) {
  const Graph *graph = &solver->run->graph;
  for (uint32_t i = 0; i < set->count; i++)
    if (span_equal(declaration_site(graph, member_at(solver, set, i)->end)->span,
                   graph_site(graph, set->reference)->span))
      return true;
  return false;
}

void record_node(Solver *solver, TermId datum) {
  Graph *graph = &solver->run->graph;
  const Constraint *constraint = constraint_at(solver, solver->current);
  const Annotations *annotations = constraint->formula->annotations;
  const Term *subject = term_at(&solver->terms, constraint_term(solver, constraint));
  Name caption =
      subject->kind == TERM_CONSTRUCTOR ? subject->name : operand(constraint->formula, 0)->name;
  Site site = {.role = SITE_SCOPE,
               .span = solver->is_language ? place_in_program(solver, constraint)
                                           : constraint_place(solver, constraint),
               .what = names_text(graph->names, caption),
               .flags = SITE_NODE};
  if (solver->is_language && !constraint->subject) site.what = "program";
  if (annotations && annotations->caption.count && !solver->run->options.keeps_only_names) {
    arena_release(&solver->run->scratch);
    site.what = text_format(graph->arena, "%s",
                            wording_text(solver, &solver->run->scratch, &annotations->caption,
                                         constraint->frame, NEVER));
  }
  Site own = site;
  if (annotations) own.flags |= annotations->drawn_as;
  if (annotations && annotations->caption.count && vec_last(&annotations->caption).variable)
    own.title = site.what;
  ScopeId scope = graph_add_scope(graph, graph_add_site(graph, own));
  TermId name = term_first_string(&solver->reading,
                                  term_stood_for(solver, annotations, constraint->frame, datum),
                                  NAME_IS_WITHIN);
  if (term_at(&solver->terms, datum)->kind == TERM_TUPLE && !term_at(&solver->terms, datum)->arity)
    name = 0;
  site.role = name ? SITE_DECLARATION : SITE_OTHER;
  if (!annotations || !annotations->caption.count) site.what = name ? "declaration" : "node";
  if (name) {
    site.name = term_at(&solver->terms, name)->name;
    site.span = term_origin(&solver->terms, name);
  }
  if (name && solver->is_language) {
    if (!is_in_input(solver, site.span)) site.span = (Span){0};
    // A name is declared once. In a later datum it is only part of, say, a type.
    bool is_implied =
        site.span.file &&
        (is_borrowed(solver, name) ||
         (solver->trunk && map_get(&solver->trunk->is_declared, place_key(site.span))) ||
         (*map_slot(&solver->run->heap, &solver->is_declared, place_key(site.span)))++);
    site.flags |= is_implied ? SITE_IMPLIED : SITE_BY_NAME;
  }
  graph_declare(graph, scope, graph_add_site(graph, site));
}

static TermId string_in(Solver *solver, const Template *term, const Branch *matcher,
                        const TermId *frame) {
  TermId known = term->constant;
  if (term->variable && term->variable->slot < matcher->first_slot)
    known = frame[term->variable->slot];
  if (known) return term_first_string(&solver->reading, known, NAME_IS_WITHIN);
  FOR_EACH (Template *, part, &term->arguments) {
    TermId string = string_in(solver, *part, matcher, frame);
    if (string) return string;
  }
  return 0;
}

static TermId string_sought(Solver *solver, const Formula *filter, const TermId *frame) {
  const Branch *matcher = filter->branches.items[0];
  FOR_EACH (Guard, guard, &matcher->guards) {
    TermId string = string_in(solver, guard->left, matcher, frame);
    if (!string) string = string_in(solver, guard->right, matcher, frame);
    if (string && guard->wants_equal) return string;
  }
  return 0;
}

SiteId site_of_use(Solver *solver, TermId name, Site otherwise) {
  Run *run = solver->run;
  SiteId *known = map_slot(&run->heap, &solver->references, name);
  if (*known) return *known;
  *known = graph_add_site(&run->graph, otherwise);
  if (solver->trunk) *id_map_slot(&run->heap, &solver->name_of_use, *known) = name;
  return *known;
}

// In a language, a lookup is at its name only if that is written there; and a construct without
// parts, such as `this`, is a name too. Any other is at the construct that needs it.
static SiteId reference_in_program(Solver *solver, const Formula *query, TermId string) {
  Run *run = solver->run;
  const Constraint *constraint = constraint_at(solver, solver->current);
  const Term *subject = term_at(&solver->terms, constraint->subject);
  Site site = {.role = SITE_REFERENCE,
               .span = place_in_program(solver, constraint),
               .flags = SITE_IMPLIED,
               .kind = string != 0};
  if (string) {
    site.name = term_at(&solver->terms, string)->name;
    if (!is_borrowed(solver, string)) {
      site.span = term_origin(&solver->terms, string);
      site.flags = 0;
    }
  } else if (subject->kind == TERM_CONSTRUCTOR && !subject->arity && !query->filter) {
    arena_release(&run->scratch);
    site.name = names_of(&run->names,
                         span_excerpt(&run->sources, &run->scratch, site.span, KEYWORD_CHARACTERS));
    site.flags = 0;
  } else {
    site.name = names_of(&run->names, query->rules->expression);
  }
  if (site.flags) return graph_add_site(&run->graph, site);
  return site_of_use(solver, string ? string : constraint->subject, site);
}

// A query that seeks no string goes by its expression. With neither, there is no site.
SiteId reference_site(Solver *solver, const Formula *query, const Formula *filter,
                      const TermId *frame) {
  Run *run = solver->run;
  TermId stood_for = query ? term_stood_for(solver, query->annotations, frame, 0) : 0;
  TermId string = stood_for ? term_first_string(&solver->reading, stood_for, NAME_IS_WITHIN) : 0;
  if (!string && filter) string = string_sought(solver, filter, frame);
  if (!string && !query) return 0;
  if (solver->is_language) return reference_in_program(solver, query, string);
  SiteId *known =
      map_slot(&run->heap, &solver->references, map_pair(string, string ? 0 : query->number));
  if (*known) return *known;
  Site site = {.role = SITE_REFERENCE, .kind = string != 0};
  site.span = string ? term_origin(&solver->terms, string) : query->span;
  site.name = string ? term_at(&solver->terms, string)->name
                     : names_of(&run->names, query->rules->expression);
  return *known = graph_add_site(&run->graph, site);
}

// A construct is a name only once it has been looked up, which a branch cannot see of its trunk.
SiteId use_site(Solver *solver, TermId name) {
  name = term_value(&solver->terms, name, NEVER);
  const Term *term = term_at(&solver->terms, name);
  Span span = term_origin(&solver->terms, name);
  if (!solver->is_language || !is_in_input(solver, span)) return 0;
  if (term->kind != TERM_STRING) {
    solver->gave_up |= solver->trunk && map_get(&solver->trunk->references, name);
    return map_get(&solver->references, name);
  }
  return site_of_use(solver, name,
                     (Site){.role = SITE_REFERENCE, .span = span, .name = term->name, .kind = 1});
}
