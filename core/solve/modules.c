// Reading a specification: its main file, and every module that this imports in the end.
#include <string.h>

#include "solve/spec.h"

typedef struct {
  Spec *spec;
  Run *run;
  VEC(const char *) roots; // Each is empty, or ends in a slash.
  Map by_name;             // A place among the modules, plus one.
} Loader;

static uint32_t add_module(Loader *loader, FileId file) {
  Module *module = arena_new(&loader->run->fixed, Module);
  module->file = file;
  vec_push(&loader->run->fixed, &loader->spec->modules, module);
  return loader->spec->modules.count - 1;
}

static void add_root(Loader *loader, const char *folder, size_t length) {
  Arena *arena = &loader->run->fixed;
  const char *root = text_format(arena, "%.*s%s", (int)length, folder,
                                 length && folder[length - 1] != '/' ? "/" : "");
  FOR_EACH (const char *, known, &loader->roots) {
    if (text_equal(*known, root)) return;
  }
  vec_push(arena, &loader->roots, root);
}

static const char *file_of_module(Run *run, Name module) {
  char *path = (char *)text_format(&run->fixed, "%s.mstx", names_text(&run->names, module));
  for (char *dot = strchr(path, '.'); dot != strrchr(path, '.'); dot = strchr(dot, '.')) *dot = '/';
  return path;
}

// The modules of a definition are all among its files.
static Input read_module(Run *run, const char *name) {
  const Host *host = &run->options.host;
  const Inputs *definition = &run->options.surroundings.definition;
  Input input = {.name = name};
  FOR_EACH (Input, file, definition) {
    if (text_equal(file->name, name)) return *file;
  }
  if (host->read && !definition->count)
    input.bytes = host->read(host->context, &run->fixed, name, &input.length);
  return input;
}

// Gives its place among the modules plus one, or 0 after an error.
static uint32_t load(Loader *loader, const Import *import) {
  Run *run = loader->run;
  const char *name = names_text(&run->names, import->name);
  const char *file = file_of_module(run, import->name);
  const char *main = sources_get(&run->sources, loader->spec->modules.items[0]->file)->name;
  Input found = {0};
  FOR_EACH (const char *, root, &loader->roots) {
    Input input = read_module(run, text_format(&run->fixed, "%s%s", *root, file));
    if (!input.bytes && !text_equal(input.name, main)) continue;
    if (found.name) {
      run_error(run, ERROR_AMBIGUOUS, import->span, "the module `%s` is both `%s` and `%s`", name,
                found.name, input.name);
      return 0;
    }
    found = input;
  }
  if (!found.name) {
    diagnostic_hint(run_error(run, ERROR_UNRESOLVED, import->span, "there is no module `%s`", name),
                    "It would be the file `%s`, beside the main one%s.", file,
                    run->options.surroundings.definition.count ? ""
                                                               : " or in a folder given with `-I`");
    return 0;
  }
  if (text_equal(found.name, main)) return 1;
  FileId id = run_add_file(run, found.name, found.bytes, found.length);
  return id ? add_module(loader, id) + 1 : 0;
}

static void read_modules(Spec *spec, FileId main) {
  Run *run = spec->run;
  Loader loader = {.spec = spec, .run = run};
  const char *path = sources_get(&run->sources, main)->name;
  add_root(&loader, path, strrchr(path, '/') ? (size_t)(strrchr(path, '/') + 1 - path) : 0);
  FOR_EACH (const char *, root, &run->options.surroundings.roots)
    add_root(&loader, *root, strlen(*root));
  add_module(&loader, main);
  for (uint32_t i = 0; i < spec->modules.count; i++) {
    Module *module = spec->modules.items[i];
    uint32_t errors = run->diagnostics.count;
    spec_parse(spec, module);
    if (run->diagnostics.count > errors) continue;
    FOR_EACH (Import, import, &module->imports) {
      uint32_t *known = map_slot(&run->fixed, &loader.by_name, import->name);
      if (!*known) *known = load(&loader, import);
      if (!*known) *known = NEVER; // It has been reported.
      import->module = *known - 1;
    }
  }
}

void spec_read(Spec *spec, FileId main) {
  Run *run = spec->run;
  run->graph.labels = spec->labels;
  run->graph.label_count = 0;
  read_modules(spec, main);
  spec_declare_switches(spec);
  if (!run->diagnostics.count) spec_bind(spec);
  if (!run->diagnostics.count) spec_check(spec);
}
