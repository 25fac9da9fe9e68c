// The survey of a program for a refactoring, from its text alone.
//
// Members of one name that can come together in an object are a family. A request whose receiver
// the text does not show may find any member of its name, so it is sure only if all those are one
// family.
#include "lang/grace/names/survey.h"

#include <string.h>

#include "lang/grace/names/receivers.h"

typedef struct {
  Survey *survey;
  Receivers receivers;
} Surveyor;

static bool is_builtin(const Decl *declaration) {
  return declaration->owner->module->is_standard;
}

static void join(const Surveyor *it, const Decl *a, const Decl *b) {
  if (is_builtin(a) != is_builtin(b))
    survey_remark(it->survey, (Remark){REMARK_KEEPS, is_builtin(a) ? b->span : a->span,
                                       .reason = "it overrides a method that is built in"});
  else if (!is_builtin(a) && a != b)
    survey_remark(it->survey, (Remark){REMARK_JOINS, a->span, b->span});
}

// Built-in code is given the program's objects for its hashing, printing, matching and iterating.
// What else it requests, it requests of objects of its own.
static bool is_in_protocol(const char *name) {
  static const char *const protocol[] = {"apply",         "apply(_)", "apply(_,_)", "asString",
                                         "asDebugString", "hash",     "iterator",   "hasNext",
                                         "next",          "do(_)",    "matches(_)", "compare(_)"};
  for (size_t i = 0; i < COUNT_OF(protocol); i++)
    if (text_equal(name, protocol[i])) return true;
  return false;
}

static void declare(const Surveyor *it, const Decls *declarations) {
  const Grace *grace = it->receivers.grace;
  FOR_EACH (Decl *, each, declarations) {
    const Decl *declaration = *each;
    Span span = declaration->span;
    if (!declaration->name) continue;
    survey_mention(it->survey, (Mention){MENTION_DECLARES, span, declaration->name});
    bool is_hidden = decl_is_local(declaration) || declaration->is_confidential;
    if (is_hidden) survey_remark(it->survey, (Remark){REMARK_LOCAL, span});
    if (!is_hidden && is_in_protocol(grace_text(grace, declaration->name)))
      survey_remark(it->survey, (Remark){REMARK_KEEPS, span,
                                         .reason = "built-in code may request it of this object"});
    if (declaration->duplicate) join(it, declaration, declaration->duplicate);
    // A written setter goes with its getter.
    if (declaration->kind != DECL_METHOD || !strstr(grace_text(grace, declaration->name), ":="))
      continue;
    const Decl *getter = region_find(declaration->owner,
                                     names_of(&grace->run->names, survey_text(it->survey, span)));
    if (getter) join(it, declaration, getter);
  }
}

static void join_members(const Surveyor *it, const Lineage *lineage, const Decls *members) {
  FOR_EACH (Decl *, member, members) {
    if (!(*member)->name) continue;
    join(it, *member, lineage_find(lineage, (*member)->name, 0));
    Decls namesakes =
        lineage->is_open ? members_called(&it->receivers, (*member)->name) : (Decls){0};
    FOR_EACH (Decl *, other, &namesakes) {
      if (!literal_is_module((*other)->owner->literal)) join(it, *member, *other);
    }
  }
}

static void survey_literal(Surveyor *it, const Literal *literal) {
  declare(it, &literal->region.declarations);
  FOR_EACH (Region *, code, &literal->code) declare(it, &(*code)->declarations);
  FOR_EACH (Clause, clause, &literal->clauses) declare(it, &clause->aliases);
  const Lineage *lineage = lineage_of(&it->receivers, literal);
  FOR_EACH (const Literal *, part, &lineage->literals) {
    join_members(it, lineage, &(*part)->region.declarations);
    FOR_EACH (Clause, clause, &(*part)->clauses) join_members(it, lineage, &clause->aliases);
  }
}

// From outside an object, its confidential members are out of reach.
static void mention(const Surveyor *it, Span span, Name name, Found found, bool is_from_outside) {
  const Decl *first = found.declaration;
  bool is_sure = true;
  Decls namesakes = found.is_open ? members_called(&it->receivers, name) : (Decls){0};
  FOR_EACH (Decl *, each, &namesakes) {
    const Decl *other = *each;
    if (is_from_outside && other->is_confidential) continue;
    if (!first) first = other;
    is_sure &= is_builtin(first) == is_builtin(other) &&
               (is_builtin(first) ||
                survey_family(it->survey, first->span) == survey_family(it->survey, other->span));
  }
  Mention use = {!first ? MENTION_UNBOUND : MENTION_OUTSIDE, span, name};
  if (!is_sure) {
    use.kind = MENTION_UNSURE;
    use.doubt = "the text does not show which object this request reaches";
    use.is_member = is_from_outside;
  } else if (first && !is_builtin(first)) {
    use.kind = MENTION_MEANS;
    use.meaning = first->span;
  }
  survey_mention(it->survey, use);
}

static void mention_in_parent(Surveyor *it, const Clause *clause, Span span, Name name) {
  const Literal *parent = object_of(&it->receivers, clause->parent);
  const Lineage *lineage = parent ? lineage_of(&it->receivers, parent) : NULL;
  Decl *member = lineage ? lineage_find(lineage, name, 0) : NULL;
  mention(it, span, name, (Found){member, !member && (!lineage || lineage->is_open)}, false);
}

static void survey_uses(Surveyor *it, const Module *module) {
  FOR_EACH (Node *, node, &module->written) {
    const Request *request = (*node)->request;
    mention(it, (*node)->span, request->name, found_by_request(&it->receivers, *node),
            request->is_signature || (request->qualified && !request->on_self));
  }
  FOR_EACH (Literal *, literal, &module->literals)
    FOR_EACH (Clause, clause, &(*literal)->clauses) {
      FOR_EACH (Decl *, alias, &clause->aliases)
        mention_in_parent(it, clause, (*alias)->target_span, (*alias)->target);
      FOR_EACH (Decl *, excluded, &clause->exclusions)
        mention_in_parent(it, clause, (*excluded)->span, (*excluded)->name);
    }
  FOR_EACH (NamePart, part, &module->later_parts)
    survey_remark(it->survey, (Remark){REMARK_WORD, part->first, part->span});
}

// All declarations come first, since a use asks which of them are one family.
void grace_survey(Survey *survey) {
  const Grace *grace = ((const Run *)survey->view->program)->program;
  Surveyor it = {survey};
  survey->runs = true;
  receivers_init(&it.receivers, grace, survey->view->arena);
  FOR_EACH (Module *, module, &grace->modules) {
    if ((*module)->is_standard) continue;
    FOR_EACH (Literal *, literal, &(*module)->literals) survey_literal(&it, *literal);
  }
  FOR_EACH (Module *, module, &grace->modules) {
    if (!(*module)->is_standard) survey_uses(&it, *module);
  }
}
