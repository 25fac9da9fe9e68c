#include "lang/defined.h"

#include <ctype.h>
#include <string.h>

#include "base/decode.h"

enum { NAME_CHARACTERS = 40, SUMMARY_CHARACTERS = 200 };

bool has_extension(const char *name, const char *extension) {
  const char *at = strrchr(name, '.');
  while (at && *extension && tolower((uint8_t) * ++at) == *extension) extension++;
  return at && !*extension && !at[1];
}

static Grammar *read_grammar(Run *run) {
  Files files = {0};
  FOR_EACH (Input, input, &run->options.surroundings.definition) {
    if (!has_extension(input->name, GRAMMAR_EXTENSION)) continue;
    FileId file = run_add_file(run, input->name, input->bytes, input->length);
    vec_push(&run->arena, &files, file);
  }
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

static void read_rules(Run *run, Solver *solver) {
  const Input *main = main_module(run);
  FileId file = main ? run_add_file(run, main->name, main->bytes, main->length) : 0;
  if (file) spec_read(&solver->spec, file);
  run->knows_switches |= !main;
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
  language->syntax = grammar_syntax(grammar);
  language->labels = run->graph.labels;
  language->label_count = run->graph.label_count;
  language->policies = *run->policies;
  run->syntax = &language->syntax;
  return it;
}

// A fault in the definition is told before the program is looked at.
void defined_parse(Run *run) {
  Inputs *files = &run->options.surroundings.definition;
  for (const Input *own = files->count ? NULL : run->language->definition; own && own->name; own++)
    vec_push(&run->arena, files, *own);
  Solver *solver = run->program = solver_new(run);
  solver->is_language = true;
  Grammar *grammar = read_grammar(run);
  if (!run->diagnostics.count && run->options.reads != READS_SYNTAX) read_rules(run, solver);
  if (run->diagnostics.count || !grammar) return;
  run->definition = describe(run, grammar, solver);
  if (run->options.reads == READS_DEFINITION) return;
  TermId program = run->definition->program = program_read(grammar, &solver->terms, 1);
  if (!program || !solver->spec.main) return;
  TermId none = term_atom(&solver->terms, TERM_NIL, 0);
  solver_start(solver, term_new(&solver->terms, TERM_CONS, 0, 2, (TermId[]){program, none}));
}

bool defined_advance(Run *run, uint32_t fuel) {
  return solver_advance(run->program, fuel);
}

Span defined_position(const Run *run) {
  const Solver *solver = run->program;
  return solver->current ? constraint_place(solver, constraint_at(solver, solver->current))
                         : (Span){0};
}
