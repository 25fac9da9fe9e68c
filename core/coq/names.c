// Fills names.v and analyses.v. Each clause of NaBL is an entry in the table of binding rules; and
// if it defines or refers, also a rule of `declares` or of `finds`, which has its conditions.
#include "coq/parts.h"

typedef struct {
  CoqWriter *writer;
  const Statics *statics;
  Buffer *declares, *finds;
  uint32_t sites; // So many have been numbered.

  const Template *pattern; // Of the rule under way,
  Texts entries;           // its clauses so far,
  Conditions given;        // and their conditions, whose variables later clauses may use.
} Binder;

static const char *space_of(const Binder *it, const Naming *naming) {
  return coq_name(it->writer, COQ_NAMESPACE, names_text(&it->writer->run->names, naming->space));
}

static const char *position_of(const Binder *it, const Template *term) {
  return coq_position(it->writer, it->pattern, term);
}

static const char *new_site(Binder *it) {
  return coq_text(it->writer, "(%u, here)", it->sites++);
}

static void add_entry(Binder *it, const char *entry) {
  vec_push(it->writer->arena, &it->entries, entry);
}

// One that comes from a condition has no spelling here.
static const char *name_of(const Binder *it, const Template *name) {
  const char *position = position_of(it, name);
  return coq_text(it->writer, "(%s %s)", position ? "At" : "Spelt",
                  position ? position : coq_fitting(it->writer, name));
}

static StaticRule begin(Binder *it, Buffer *relation, Span span) {
  it->writer->out = relation;
  coq_cite(it->writer, span);
  StaticRule rule = coq_begin_static(it->writer, it->statics, it->pattern);
  FOR_EACH (Condition *, condition, &it->given) coq_condition(&rule, *condition);
  return rule;
}

static void write_definition(Binder *it, const Clause *clause) {
  CoqWriter *writer = it->writer;
  const Template *name = clause->named.name;
  if (name->kind == TERM_VARIABLE && !position_of(it, name)) {
    coq_omit(
        writer,
        coq_text(writer,
                 "The model leaves out the definition on %s, whose name comes from a condition.",
                 span_place(&writer->run->sources, writer->arena, clause->span)));
    return;
  }
  Texts scopes = {0};
  FOR_EACH (Template *, part, &clause->within)
    vec_push(writer->arena, &scopes, coq_text(writer, "Around %s", position_of(it, *part)));
  if (clause->is_subsequent) vec_push(writer->arena, &scopes, "After here");
  const char *site = new_site(it);
  add_entry(it, coq_text(writer, "Defines %s %s %s %s [%s]", site, space_of(it, &clause->named),
                         name_of(it, name), clause->is_unique ? "true" : "false",
                         coq_join(writer, &scopes, "; ")));
  StaticRule rule = begin(it, it->declares, clause->span);
  FOR_EACH (Condition *, condition, &clause->where) coq_condition(&rule, *condition);
  const char *type =
      clause->type ? coq_text(writer, "(Some %s)", coq_static_term(&rule, clause->type)) : "None";
  coq_end_static(&rule, "declares_", coq_text(writer, "declares %s %s", site, type));
}

static bool lists(const Clause *clause, Name space) {
  FOR_EACH (Naming, naming, &clause->spaces) {
    if (naming->space == space) return true;
  }
  return false;
}

// Whether some clause of this kind lists the one namespace, and not the other.
static bool any_lists(const Binder *it, ClauseKind kind, Name one, Name other) {
  FOR_EACH (BindingRule, rule, &it->statics->binding_rules) {
    FOR_EACH (Clause *, clause, &rule->clauses) {
      if ((*clause)->kind == kind && lists(*clause, one) && !lists(*clause, other)) return true;
    }
  }
  return false;
}

// For an import from what could itself be imported, the namespace whose scope the search starts in:
// the first that it imports, unless one is always scoped with its source. Otherwise NULL.
static const char *receiver_of(const Binder *it, const Clause *clause) {
  Name source = clause->named.space;
  if (clause->kind != CLAUSE_IMPORTS || !(any_lists(it, CLAUSE_IMPORTS, source, 0) ||
                                          any_lists(it, CLAUSE_IMPORTS, clause->owner.space, 0)))
    return NULL;
  const Naming *receiver = clause->spaces.items;
  FOR_EACH (Naming, naming, &clause->spaces) {
    if (!any_lists(it, CLAUSE_SCOPES, naming->space, source) &&
        !any_lists(it, CLAUSE_SCOPES, source, naming->space))
      receiver = naming;
  }
  return space_of(it, receiver);
}

static const char *spelling_of(const Binder *it, const Template *name) {
  if (name->kind == TERM_STRING) return coq_fitting(it->writer, name);
  return coq_name(it->writer, COQ_VARIABLE, names_text(&it->writer->run->names, name->name));
}

static const char *lookup(const Binder *it, const Clause *clause, const Naming *naming) {
  const char *receiver = receiver_of(it, clause);
  const char *sought =
      coq_text(it->writer, "%s %s", space_of(it, naming), spelling_of(it, naming->name));
  return receiver ? coq_text(it->writer, "(lookup_source %s %s here)", sought, receiver)
                  : coq_text(it->writer, "(lookup %s here)", sought);
}

// What a name means that may have come out of a type.
static const char *lookup_unless_named(const Binder *it, const Clause *clause,
                                       const Naming *naming) {
  return coq_text(it->writer, "(unless_named %s %s)", spelling_of(it, naming->name),
                  lookup(it, clause, naming));
}

// The declarations that one alternative finds.
static const char *search(const Binder *it, const Clause *clause) {
  CoqWriter *writer = it->writer;
  const Naming *named = &clause->named;
  bool is_import = clause->kind == CLAUSE_IMPORTS;
  if (!clause->owner.space)
    return (is_import && !position_of(it, named->name) ? lookup_unless_named : lookup)(it, clause,
                                                                                       named);
  const char *position = position_of(it, clause->owner.name);
  return coq_text(writer, "(%s %s %s (scopes_of %s))", is_import ? "own" : "within",
                  space_of(it, named), spelling_of(it, named->name),
                  position ? coq_text(writer, "(means %s)", position)
                           : lookup_unless_named(it, clause, &clause->owner));
}

static const char *add_reference(Binder *it, const Template *name) {
  const char *site = new_site(it);
  add_entry(it, coq_text(it->writer, "Refers %s %s", site, name_of(it, name)));
  return site;
}

// `known` is the position of the name, if an earlier clause may settle what it means.
static void end_reference(StaticRule *rule, const char *site, const char *known,
                          const char *found) {
  CoqWriter *writer = rule->deriver.writer;
  if (known) found = coq_text(writer, "(unless_known %s %s %s)", site, known, found);
  coq_end_static(rule, "finds_", coq_text(writer, "finds %s %s", site, found));
}

// Each alternative is a rule, which asks that those before it do not apply or find nothing.
static const char *write_reference(Binder *it, const Clause *first) {
  CoqWriter *writer = it->writer;
  for (const Clause *clause = first; clause; clause = clause->otherwise) {
    const char *owner = clause->owner.space ? position_of(it, clause->owner.name) : NULL;
    if (!owner) continue;
    StaticRule rule = begin(it, it->finds, clause->span);
    const char *site = add_reference(it, clause->owner.name);
    end_reference(&rule, site, owner, lookup(it, clause, &clause->owner));
  }
  const char *site = add_reference(it, first->named.name);
  Buffer earlier = {.arena = writer->arena};
  for (const Clause *clause = first; clause; clause = clause->otherwise) {
    StaticRule rule = begin(it, it->finds, clause->span);
    uint32_t bound = writer->bound.count;
    buffer_put(&writer->body, buffer_text(&earlier));
    FOR_EACH (Condition *, condition, &clause->where) coq_condition(&rule, *condition);
    const char *found = search(it, clause);
    if (clause->otherwise) {
      coq_add(&rule.deriver,
              (Premise){coq_text(writer, "%s <> []", found), coq_text(writer, "%s = []", found)});
      const char *fails = coq_all(writer, &rule.deriver.premises).fails;
      buffer_format(&earlier, "%s" COQ_THEN, coq_quantify(writer, "exists", bound, fails));
    }
    bool may_be_known = clause->kind == CLAUSE_IMPORTS && !clause->where.count;
    end_reference(&rule, site, may_be_known ? position_of(it, clause->named.name) : NULL, found);
  }
  return site;
}

static void write_clause(Binder *it, const Clause *clause) {
  if (clause->kind == CLAUSE_DEFINES) write_definition(it, clause);
  bool refers = clause->kind == CLAUSE_REFERS || clause->kind == CLAUSE_IMPORTS;
  const char *source = refers ? write_reference(it, clause) : NULL;
  FOR_EACH (Condition *, condition, &clause->where) {
    if (!clause->otherwise) vec_push(it->writer->arena, &it->given, *condition);
  }
  FOR_EACH (Naming, naming, &clause->spaces) {
    add_entry(it, source ? coq_text(it->writer, "Imports %s %s %s", space_of(it, naming),
                                    naming->is_transitive ? "true" : "false", source)
                         : coq_text(it->writer, "Scopes %s", space_of(it, naming)));
  }
}

void coq_names(CoqWriter *writer, const Statics *statics) {
  Binder it = {writer, statics};
  Buffer *spaces = coq_hole(writer);
  FOR_EACH (Naming, naming, &statics->namespaces) coq_list_add(spaces, "| ", space_of(&it, naming));
  if (!spaces->bytes.count) buffer_put(spaces, "| no_namespace");
  Buffer *table = coq_hole(writer);
  coq_types(writer, statics);
  it.declares = coq_hole(writer);
  it.finds = coq_hole(writer);
  FOR_EACH (BindingRule, rule, &statics->binding_rules) {
    it.pattern = rule->pattern;
    it.entries.count = it.given.count = 0;
    FOR_EACH (Clause *, clause, &rule->clauses) write_clause(&it, *clause);
    writer->out = table;
    coq_cite(writer, rule->span);
    buffer_format(table, "  (%s, fun here =>\n     [%s]) ::\n", coq_fitting(writer, rule->pattern),
                  coq_join(writer, &it.entries, ";\n      "));
  }
}
