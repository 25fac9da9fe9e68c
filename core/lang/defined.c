#include "lang/defined.h"

#include <ctype.h>
#include <string.h>

#include "base/decode.h"
#include "dynsem/machine.h"
#include "nabl/translation.h"
#include "syntax/ahead.h"

enum { NAME_CHARACTERS = 40, SUMMARY_CHARACTERS = 200 };

bool has_extension(const char *name, const char *extension) {
  const char *at = strrchr(name, '.');
  while (at && *extension && tolower((uint8_t) * ++at) == *extension) extension++;
  return at && !*extension && !at[1];
}

static Files add_files(Run *run, const char *extension) {
  Files files = {0};
  FOR_EACH (Input, input, &run->options.surroundings.definition) {
    if (!has_extension(input->name, extension)) continue;
    FileId file = run_add_file(run, input->name, input->bytes, input->length);
    vec_push(&run->arena, &files, file);
  }
  return files;
}

static Grammar *read_grammar(Run *run) {
  Files files = add_files(run, GRAMMAR_EXTENSION);
  if (!files.count)
    diagnostic_hint(run_error(run, ERROR_SYNTAX, (Span){0}, "the definition has no grammar"),
                    "It needs a file whose name ends in `." GRAMMAR_EXTENSION "`.");
  return run->diagnostics.count ? NULL : grammar_read(run, &files);
}

// The rest of the first line of a text that starts so; then `text` is left at the next line.
static const char *line_after(Arena *arena, const char **text, const char *start) {
  while (**text) {
    const char *line = *text + strspn(*text, " \t");
    *text = line + strcspn(line, "\n");
    *text += **text != 0;
    if (!text_starts_with(line, start)) continue;
    line += strlen(start) + strspn(line + strlen(start), " \t");
    return text_copy(arena, line, strcspn(line, "\n"));
  }
  return NULL;
}

// Adds the last part of each name that a module imports.
static void note_imports(Run *run, const Input *module, Map *is_imported) {
  const char *text = decode_text(&run->scratch, module->bytes, module->length).text;
  for (const char *name; (name = line_after(&run->scratch, &text, "import "));) {
    const char *end = name + strcspn(name, " \t/");
    for (const char *at = name; at < end; at++)
      if (*at == '.') name = at + 1;
    map_put(&run->scratch, is_imported, names_intern(&run->names, name, (size_t)(end - name)), 1);
  }
}

// The rules start at `main.mstx`, or else at the one module that no other imports. NULL if there
// are none.
static const Input *main_module(Run *run) {
  const Inputs *files = &run->options.surroundings.definition;
  const Input *best = NULL;
  Map is_imported = {0};
  arena_release(&run->scratch);
  FOR_EACH (Input, file, files) {
    if (has_extension(file->name, RULES_EXTENSION) && file->length <= run->options.limits.source)
      note_imports(run, file, &is_imported);
  }
  uint32_t best_claim = 0;
  FOR_EACH (Input, file, files) {
    if (!has_extension(file->name, RULES_EXTENSION)) continue;
    const char *base = strrchr(file->name, '/') ? strrchr(file->name, '/') + 1 : file->name;
    Name name = names_intern(&run->names, base, (size_t)(strrchr(base, '.') - base));
    const char *text = file->length <= run->options.limits.source
                           ? decode_text(&run->scratch, file->bytes, file->length).text
                           : "";
    uint32_t claim = 1 + (name == names_of(&run->names, "main")) +
                     2 * !map_get(&is_imported, name) +
                     4 * (line_after(&run->scratch, &text, "main(") != NULL);
    if (claim <= best_claim) continue;
    best = file;
    best_claim = claim;
  }
  return best;
}

// NULL if there are no such rules, or after an error.
static Statics *read_statics(Run *run, const Grammar *grammar) {
  Files names = add_files(run, NAMES_EXTENSION);
  Files types = add_files(run, TYPES_EXTENSION);
  if (run->diagnostics.count || !(names.count + types.count)) return NULL;
  return statics_read(run, grammar, &names, &types);
}

static bool has_units(Run *run, const Grammar *grammar) {
  const char *text = sources_get(&run->sources, grammar->main)->text;
  return line_after(&run->arena, &text, "//@ units") != NULL;
}

// Rules in NaBL and TS are solved by way of their translation.
static void read_rules(Run *run, Solver *solver, Statics *statics) {
  const Input *main = main_module(run);
  FileId file = main ? run_add_file(run, main->name, main->bytes, main->length) : 0;
  if (file && statics) {
    diagnostic_hint(run_error(run, ERROR_AMBIGUOUS, (Span){.file = file},
                              "the definition has rules in Statix-core, and also in NaBL or TS"),
                    "Keep either the `." RULES_EXTENSION "` files, or the `." NAMES_EXTENSION
                    "` and `." TYPES_EXTENSION "` files.");
    return;
  }
  if (statics)
    file = statics->translation = statics_translate(statics, has_units(run, statics->grammar));
  if (file) spec_read(&solver->spec, file);
  run->knows_switches |= !main;
}

// NULL if there is none, or after an error.
static const Semantics *read_semantics(Run *run, const Grammar *grammar) {
  Files files = add_files(run, SEMANTICS_EXTENSION);
  return files.count && !run->diagnostics.count ? semantics_read(run, grammar, &files) : NULL;
}

static const char *said_of_it(Run *run, FileId file, const char *mark, uint32_t characters,
                              const char *otherwise) {
  const char *text = sources_get(&run->sources, file)->text;
  const char *said = line_after(&run->arena, &text, mark);
  return said && *said ? text_shorten(&run->arena, said, characters) : otherwise;
}

static Definition *describe(Run *run, Grammar *grammar, const Solver *solver) {
  Definition *it = arena_new(&run->arena, Definition);
  *it = (Definition){*run->language, grammar, &solver->terms};
  Language *language = &it->language;
  language->name = said_of_it(run, grammar->main, "//@ name ", NAME_CHARACTERS, own_language.name);
  language->summary =
      said_of_it(run, grammar->main, "//@ summary ", SUMMARY_CHARACTERS, own_language.summary);
  language->group = said_of_it(run, grammar->main, "//@ group ", NAME_CHARACTERS, language->group);
  language->modules = has_units(run, grammar);
  language->objects = solver->spec.has_objects;
  language->syntax = grammar_syntax(grammar);
  language->labels = run->graph.labels;
  language->label_count = run->graph.label_count;
  language->policies = *run->policies;
  run->syntax = &language->syntax;
  for (FileId file = 2; file <= run->sources.files.count; file++)
    run->sources.files.items[file - 1]->defines = true;
  return it;
}

TermId unit_term(const Definition *definition, FileId file) {
  FOR_EACH (Unit, unit, &definition->units) {
    if (unit->file == file) return unit->term;
  }
  return 0;
}

// A program and its language, while they are read.
typedef struct {
  Run *run;
  Grammar *grammar;
  Parser *parser;
  const Diagnostic *first_fault; // What was wrong with the main file's bytes, or NULL.
} Loading;

// The run's diagnostics would reject the whole program, so those of one file are put aside. Tells
// whether the language has more files.
static bool read_unit(void *context, const Input *input, Parsed *parsed) {
  const Loading *loading = context;
  Run *run = loading->run;
  Solver *solver = run->program;
  Definition *definition = run->definition;
  if (!input && loading->first_fault) run_report(run, loading->first_fault);
  if (input) run_add_file(run, input->name, input->bytes, input->length);
  Unit unit = {input ? run->sources.files.count : 1};
  if (!run->diagnostics.count)
    unit.term = parsed ? program_of_tree(&parsed->forest, &solver->terms, unit.file, parsed->root)
                       : program_read(loading->parser, &solver->terms, unit.file);
  vec_push(&run->arena, &definition->units, unit);
  FOR_EACH (Diagnostic *, error, &run->diagnostics)
    vec_push(&run->arena, &definition->faults, *error);
  run->diagnostics.count = 0;
  return definition->language.modules;
}

static void read_other_units(Loading *loading) {
  const Run *run = loading->run;
  FOR_EACH (Input, input, &run->options.surroundings.inputs) {
    if (run->definition->language.modules) read_unit(loading, input, NULL);
  }
}

// The list for `main`; or 0 if no file parses.
static TermId inputs_of(Run *run, Terms *terms) {
  const Definition *definition = run->definition;
  TermId unparsed = term_atom(terms, TERM_CONSTRUCTOR, names_of(&run->names, "Unparsed"));
  TermId list = term_atom(terms, TERM_NIL, 0);
  bool has_any = false;
  for (uint32_t i = definition->units.count; i-- > 0;) {
    TermId term = definition->units.items[i].term;
    has_any |= term != 0;
    list = term_new(terms, TERM_CONS, 0, 2, (TermId[]){term ? term : unparsed, list});
  }
  return has_any ? list : 0;
}

// All of the definition but its grammar. Tells whether the program is to be read.
static bool read_the_rest(void *context) {
  const Loading *loading = context;
  Run *run = loading->run;
  Solver *solver = run->program;
  Grammar *grammar = loading->grammar;
  bool has_rules = run->options.reads != READS_SYNTAX;
  Statics *statics = has_rules ? read_statics(run, grammar) : NULL;
  if (has_rules && !run->diagnostics.count) read_rules(run, solver, statics);
  const Semantics *semantics = has_rules ? read_semantics(run, grammar) : NULL;
  if (run->diagnostics.count) return false;
  run->definition = describe(run, grammar, solver);
  run->definition->statics = statics;
  run->definition->semantics = semantics;
  if (!semantics) run->definition->language.desugar = NULL;
  solver->first_input = run->sources.files.count + 1;
  if (run->options.reads == READS_DEFINITION) return false;
  if (semantics && !run->options.only_checks) run->machine = machine_new(semantics, &solver->terms);
  solver->is_silent = run->machine;
  return true;
}

// A fault in the definition is told before the program is looked at.
void defined_parse(Run *run) {
  Inputs *files = &run->options.surroundings.definition;
  for (const Input *own = files->count ? NULL : run->language->definition; own && own->name; own++)
    vec_push(&run->arena, files, *own);
  Parser parser;
  Loading loading = {run, .parser = &parser,
                     .first_fault = run->diagnostics.count ? run->diagnostics.items[0] : NULL};
  run->diagnostics.count = 0;
  Solver *solver = run->program = solver_new(run);
  solver->is_language = true;
  loading.grammar = read_grammar(run);
  if (run->diagnostics.count || !loading.grammar) return;
  parser_init(&parser, loading.grammar, &run->heap, NULL);
  if (run_crew(run) && run->options.surroundings.inputs.count && run->options.reads == READS_ALL) {
    parse_ahead(loading.grammar, (Taker){read_the_rest, read_unit, &loading});
  } else if (read_the_rest(&loading)) {
    read_unit(&loading, NULL, NULL);
    read_other_units(&loading);
  }
  if (!run->definition || !run->definition->units.count) return;
  TermId inputs = inputs_of(run, &solver->terms);
  if (inputs && solver->spec.main) solver_start(solver, inputs);
  if (inputs) return;
  FOR_EACH (Diagnostic *, error, &run->definition->faults) run_report(run, *error);
}

void defined_start_on(Run *run, Parser *parser, TermId first) {
  Solver *solver = run->program;
  vec_push(&run->arena, &run->definition->units, (Unit){1, first});
  read_other_units(&(Loading){run, .parser = parser});
  solver_start(solver, inputs_of(run, &solver->terms));
}

// The program runs only if its check finds nothing wrong.
bool defined_advance(Run *run, uint32_t fuel) {
  if (run->machine && run->machine->has_started) return machine_advance(run->machine, fuel);
  FOR_EACH (Diagnostic *, error, &run->definition->faults) failures_add(run->program, *error);
  run->definition->faults.count = 0;
  if (solver_advance(run->program, fuel)) return true;
  if (!run->machine || run->diagnostics.count) return false;
  machine_start(run->machine, unit_term(run->definition, 1), &run->language->narrator);
  return machine_advance(run->machine, fuel);
}

void defined_desugar(const Run *run, Buffer *text) {
  if (run->machine)
    merged_write(&run->machine->merged, text);
  else
    buffer_put(text, sources_get(&run->sources, 1)->text);
}

Span defined_position(const Run *run) {
  const Solver *solver = run->program;
  if (run->machine && run->machine->has_started)
    return machine_span(run->machine, run->machine->place);
  return solver->current ? constraint_place(solver, constraint_at(solver, solver->current))
                         : (Span){0};
}

CoqModel defined_model(Run *run, Arena *arena) {
  const Definition *it = run->definition;
  const Solver *solver = run->program;
  return coq_model(run, arena,
                   &(CoqSubject){it->language.name, it->grammar, it->statics, it->semantics,
                                 .has_statix = solver->spec.main && !it->statics,
                                 .has_units = it->language.modules});
}
