// The whole translation: what is settled before any rule is read, the rounds, and the text.
#include <ctype.h>
#include <string.h>

#include "nabl/translation/translator.h"

enum { MOST_WORK = 100 * 1000 * 1000 };

static const Span nowhere;

// A name for a constructor of the translation's own.
static const char *unused_constructor(Translator *it, const char *name, const char *suffix) {
  Name interned = names_of(&it->run->names, name);
  bool is_taken = text_equal(name, "End") || text_equal(name, "Edge");
  FOR_EACH (ShapeForm *, form, &it->statics->shapes->forms) is_taken |= (*form)->name == interned;
  FOR_EACH (TypeConstructor, known, &it->statics->constructors) is_taken |= known->name == interned;
  if (!is_taken && (*map_slot(it->arena, &it->predicates, map_pair(1, interned)))++ == 0)
    return name;
  return unused_constructor(it, format(it, "%s%s", name, suffix), "'");
}

// The shortest start of its name that no other label has.
static const char *label_for(Translator *it, Map *taken, const char *name) {
  for (size_t length = 1; length < strlen(name); length++)
    if (!map_get(taken, hash_bytes(name, length)) && isalnum((uint8_t)name[length - 1]))
      return distinct(it, taken, text_copy(it->arena, name, length));
  return distinct(it, taken, name);
}

// 0 if the clause does not list it, 1 if it does, and 2 if it imports it transitively.
static int listing(const Statics *statics, const Clause *clause, uint32_t space) {
  int found = 0;
  FOR_EACH (Naming, naming, &clause->spaces) {
    if (statics_namespace(statics, naming->space) == space && found < 2)
      found = 1 + naming->is_transitive;
  }
  return found;
}

// Whether all clauses of a kind treat two namespaces alike.
static bool go_together(const Statics *statics, ClauseKind kind, uint32_t one, uint32_t other) {
  FOR_EACH (BindingRule, rule, &statics->binding_rules) {
    FOR_EACH (Clause *, clause, &rule->clauses) {
      if ((*clause)->kind == kind &&
          listing(statics, *clause, one) != listing(statics, *clause, other))
        return false;
    }
  }
  return true;
}

// `ClassMember` is "class member".
static const char *word_for(Translator *it, const char *name) {
  Buffer word = {.arena = it->arena};
  for (const char *at = name; *at; at++)
    buffer_format(&word, "%s%c", at > name && isupper(*at) && islower(at[-1]) ? " " : "",
                  tolower(*at));
  return buffer_text(&word);
}

static void survey_space(Translator *it, uint32_t nth, Map *labels) {
  const Statics *statics = it->statics;
  Space *space = &it->spaces[nth];
  const Naming *declared = &statics->namespaces.items[nth];
  *space = (Space){name_text(it, declared->space), .span = declared->span};
  space->word = word_for(it, space->name);
  space->constructor = unused_constructor(it, space->name, "Decl");
  while (!go_together(statics, CLAUSE_SCOPES, nth, space->home)) space->home++;
  while (it->spaces[space->first_alike].home != space->home ||
         !go_together(statics, CLAUSE_IMPORTS, nth, space->first_alike))
    space->first_alike++;
  FOR_EACH (BindingRule, rule, &statics->binding_rules) {
    FOR_EACH (Clause *, each, &rule->clauses) {
      const Clause *clause = *each;
      bool defines = clause->kind == CLAUSE_DEFINES && clause->named.space == declared->space;
      space->has_type |= defines && clause->type;
      space->has_namesakes |= defines && !clause->is_unique;
      int way = clause->kind == CLAUSE_IMPORTS ? listing(statics, clause, nth) - 1 : -1;
      if (way < 0 || space->imports[way]) continue;
      space->imports[way] = space->first_alike < nth ? it->spaces[space->first_alike].imports[way]
                                                     : distinct(it, labels, way ? "T" : "I");
    }
  }
}

static void survey(Translator *it) {
  const Shapes *shapes = it->statics->shapes;
  it->unknown = format(it, "%s()", unused_constructor(it, "Unknown", "'"));
  it->named = unused_constructor(it, "Named", "'");
  Map labels = {0};
  distinct(it, &labels, "P");
  distinct(it, &labels, "S");
  it->space_count = it->statics->namespaces.count;
  for (uint32_t i = 0; i < it->space_count; i++) survey_space(it, i, &labels);
  for (Space *space = it->spaces; space < it->spaces + it->space_count; space++)
    space->label = it->space_count == 1 ? "D" : label_for(it, &labels, space->name);
  it->walks = arena_array(it->arena, Walk, shapes->all.count);
  FOR_EACH (Shape *, shape, &shapes->all)
    walk_of(it, *shape)->name =
        distinct(it, &it->predicates, format(it, "check%s", (*shape)->name));
  Walk *start = walk_of(it, shapes->start);
  start->is_reached = start->is_needed = true;
}

static void put_labels(Translator *it, Passages *to) {
  put(it, to, nowhere, "//@ label P to the enclosing scope\n//@ way P out to");
  if (it->has_parts) put(it, to, nowhere, "//@ label S to another part of the same thing");
  for (uint32_t i = 0; i < it->space_count; i++) {
    const Space *space = &it->spaces[i];
    put(it, to, space->span, "//@ label %s to a%s %s", space->label,
        strchr("aeio", *space->word) ? "n" : "", space->word);
    for (int way = 0; space->first_alike == i && way < 2; way++)
      if (space->imports[way])
        put(it, to, space->span, "//@ label %s to what is imported%s\n//@ way %s into",
            space->imports[way], way ? ", with its own imports" : "", space->imports[way]);
  }
}

// The program's own scope holds whatever no other does.
static void put_main(Translator *it, Passages *to, bool has_units) {
  Walk *start = walk_of(it, it->statics->shapes->start);
  Context context = context_of(it, &(Walk){0});
  context.is_own = ~0U;
  Node whole = {.own = {.term = "program", .type = has_units ? "t" : "type", .meaning = "meaning"}};
  const char *call = walk_head(it, start, &context, &whole, "next");
  const char *locals =
      format(it, "%s%s%s", has_units && start->has_type ? ", t" : "",
             start->has_meaning ? ", meaning" : "", start->has_next ? ", next" : "");
  call = format(it, "%s%s", *locals ? format(it, "{%s} ", locals + 2) : "", call);
  put(it, to, nowhere,
      "\n// A program starts in a scope of its own.\nmain(inputs) :- {type} {s}\n"
      "  //@ caption program\n  new s,\n  %s.\n",
      has_units ? format(it,
                         "files(s, inputs).\n\n//@ quiet\nfiles(s, inputs) :- inputs match\n"
                         "  { [] -> true | program : rest -> %s, files(s, rest) }",
                         call)
                : format(it, "inputs match { program : [] -> %s }", call));
}

static bool is_too_much(Translator *it) {
  if (it->work < MOST_WORK) return false;
  const Statics *statics = it->statics;
  Span first = statics->binding_rules.count ? statics->binding_rules.items->span
               : statics->type_rules.count  ? statics->type_rules.items->span
                                            : (Span){statics->grammar->main};
  if (!it->run->diagnostics.count)
    run_error(it->run, ERROR_LIMIT, first,
              "these rules and their grammar are too large to translate");
  return true;
}

// What is learnt mostly passes from a walk to its callers, so every other round goes backwards.
static Passages write_round(Translator *it, bool has_units, bool is_backwards) {
  const Shapes *shapes = it->statics->shapes;
  arena_release(it->arena);
  it->predicates = (Map){0};
  it->type_rules = (Passages){0};
  it->has_changed = is_backwards;
  for (uint32_t i = 0; i < shapes->all.count && !is_too_much(it); i++, it->work++) {
    const Shape *shape = shapes->all.items[is_backwards ? shapes->all.count - 1 - i : i];
    if (walk_of(it, shape)->is_reached) write_walk(it, shape, has_units && shape == shapes->start);
  }
  Passages all = {0};
  if (it->has_changed || it->run->diagnostics.count) return all;
  Passages library = {0};
  write_library(it, &library);
  put(it, &all, nowhere, "// The rules in NaBL and TS, translated into Statix-core.\n");
  put_labels(it, &all);
  write_shows(it, &all);
  put_main(it, &all, has_units);
  put_all(it, &all, &walk_of(it, shapes->start)->text);
  FOR_EACH (Shape *, shape, &shapes->all) {
    const Walk *walk = walk_of(it, *shape);
    if (walk->is_needed && *shape != shapes->start) put_all(it, &all, &walk->text);
  }
  put_all(it, &all, &it->type_rules);
  put_all(it, &all, &library);
  return all;
}

static FileId add_source(Translator *it, const Passages *all) {
  Run *run = it->run;
  Buffer text = {.arena = &run->fixed};
  VEC(Span) origins = {0};
  FOR_EACH (Passage, passage, all) {
    buffer_format(&text, "%s%s", passage->text, passage == &vec_last(all) ? "" : "\n");
    for (const char *line = passage->text;; line++) {
      vec_push(&run->fixed, &origins, *line && *line != '\n' ? passage->origin : nowhere);
      line += strcspn(line, "\n");
      if (!*line) break;
    }
  }
  FileId file = sources_add(&run->sources, TRANSLATION_NAME, buffer_text(&text), false);
  run->sources.files.items[file - 1]->origins = origins.items;
  return file;
}

FileId statics_translate(Statics *statics, bool has_units) {
  Run *run = statics->run;
  Translator *it = arena_new(&run->fixed, Translator);
  *it = (Translator){statics, run, &run->fixed};
  it->body = &it->branch;
  survey(it);
  it->arena = &run->scratch;
  Passages all = {0};
  for (uint32_t round = 0; (!round || it->has_changed) && !run->diagnostics.count; round++)
    all = write_round(it, has_units, round % 2);
  for (const Space *space = it->spaces; space < it->spaces + it->space_count; space++)
    if (space->opened_at.file && !space->is_ever_scope && !run->diagnostics.count)
      diagnostic_hint(statics_fault(statics, ERROR_UNRESOLVED, space->opened_at,
                                    "this looks into a `%s`, but none has a scope", space->name),
                      "The rule that `defines` one must also say what it `scopes`.");
  statics->has_names_in_types = it->helpers >> HELPER_NAMED & 1;
  return run->diagnostics.count ? 0 : add_source(it, &all);
}
