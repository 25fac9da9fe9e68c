// Finds and parses the modules of a program. They are listed depth first, each after all that it
// imports, which is the order in which they run. The built-in ones come before all of the
// program's.
#include "lang/grace/names/modules.h"

#include <string.h>

#include "lang/grace/library/library.h"
#include "lang/grace/syntax/parser.h"

typedef struct {
  Grace *grace;
  Map by_name; // The place of each module in `known`, plus one.
  VEC(Module *) known;
  VEC(Module *) importers; // The chain of imports that is being followed.
  VEC(Module *)
  libraries;             // Those that are wanted. They can be read only after the standard dialect.
  VEC(Module *) program; // The program's own, in order.
} Loader;

static bool names_standard(const char *name) {
  return text_equal(name, "standard") || text_equal(name, "standardGrace");
}

// Takes out each `.` and `folder/..`, so that one file has one name.
static const char *tidy_path(Arena *arena, const char *path) {
  VEC(const char *) parts = {0};
  for (const char *at = path; *at; at += *at == '/') {
    const char *part = text_copy(arena, at, strcspn(at, "/"));
    at += strlen(part);
    if (text_equal(part, "..") && parts.count && !text_equal(vec_last(&parts), ".."))
      parts.count--;
    else if (*part && !text_equal(part, "."))
      vec_push(arena, &parts, part);
  }
  Buffer tidy = {.arena = arena};
  for (uint32_t i = 0; i < parts.count; i++)
    buffer_format(&tidy, "%s%s", i || *path == '/' ? "/" : "", parts.items[i]);
  return buffer_text(&tidy);
}

static const char *path_beside(Arena *arena, const char *importer, const char *name) {
  const char *slash = strrchr(importer, '/');
  const char *dot = strrchr(name, '.');
  return tidy_path(arena,
                   text_format(arena, "%.*s%s%s", slash ? (int)(slash + 1 - importer) : 0, importer,
                               name, dot && text_equal(dot, ".grace") ? "" : ".grace"));
}

static const char *module_name(Arena *arena, const char *path) {
  const char *slash = strrchr(path, '/');
  const char *start = slash ? slash + 1 : path;
  const char *dot = strrchr(start, '.');
  return text_copy(arena, start, dot ? (size_t)(dot - start) : strlen(start));
}

static Module *new_module(Loader *loader, const char *path, FileId file) {
  Grace *grace = loader->grace;
  Module *module = arena_new(grace->arena, Module);
  *module = (Module){.name = module_name(grace->arena, path),
                     .file = file,
                     .policy = &grace->run->policy,
                     .is_traced = grace->run->options.recording};
  vec_push(grace->arena, &loader->known, module);
  map_put(grace->arena, &loader->by_name, names_of(&grace->run->names, path), loader->known.count);
  return module;
}

static void report_cycle(Loader *loader, const Module *module, Span span) {
  Buffer chain = {.arena = loader->grace->arena};
  FOR_EACH (Module *, importer, &loader->importers) {
    if (*importer == module || chain.bytes.count)
      buffer_format(&chain, "`%s` imports ", (*importer)->name);
  }
  diagnostic_hint(run_error(loader->grace->run, ERROR_COMPOSITION, span,
                            "the imports form a cycle: %s`%s`", buffer_text(&chain), module->name),
                  "Move what they share into a module that imports none of them.");
}

static void report_missing(Loader *loader, const Node *import, const char *path) {
  Run *run = loader->grace->run;
  const char *reason = grace_absent_library(import->text);
  if (reason)
    diagnostic_hint(
        run_error(run, ERROR_UNRESOLVED, import->span,
                  "`%s` is a Grace library that Scopewalk does not ship", import->text),
        "%s. If you have the library as plain Grace, put `%s.grace` beside the program.", reason,
        import->text);
  else
    diagnostic_hint(
        run_error(run, ERROR_UNRESOLVED, import->span, "there is no module `%s`", import->text),
        "It would be `%s`: a file beside this one or, in the page, another tab.", path);
}

static Module *new_builtin(Grace *grace, const char *name) {
  const Options *options = &grace->run->options;
  Module *module = arena_new(grace->arena, Module);
  *module = (Module){.name = name,
                     .policy = &grace_dialect_policy,
                     .is_standard = true,
                     .is_traced = options->recording && options->builtins,
                     .dialect = grace->standard};
  return module;
}

// NULL if there is no such library.
static Module *find_library(Loader *loader, const char *name) {
  if (!grace_library_named(name)) return NULL;
  FOR_EACH (Module *, library, &loader->libraries) {
    if (text_equal((*library)->name, name)) return *library;
  }
  vec_push(loader->grace->arena, &loader->libraries, new_builtin(loader->grace, name));
  return vec_last(&loader->libraries);
}

// What a library imports is always another library, whatever files the program has.
static bool load_library(Loader *loader, Module *library) {
  Grace *grace = loader->grace;
  if (library->literal) return true;
  library->file =
      sources_add(&grace->run->sources, text_format(grace->arena, "%s library", library->name),
                  grace_library_source(grace, grace_library_named(library->name)), true);
  if (!grace_parse(grace->run, library)) return false;
  FOR_EACH (Node *, import, &library->imports) {
    (*import)->module = find_library(loader, (*import)->text);
    if (!load_library(loader, (*import)->module)) return false;
  }
  vec_push(grace->arena, &grace->modules, library);
  return true;
}

static bool load(Loader *loader, Module *module);

static Module *find_module(Loader *loader, const Module *importer, const Node *import) {
  Grace *grace = loader->grace;
  Run *run = grace->run;
  if (names_standard(import->text)) return grace->standard;
  if (strstr(import->text, "://") || *import->text == '/') {
    diagnostic_hint(run_error(run, ERROR_UNRESOLVED, import->span, "a module cannot come from %s",
                              *import->text == '/' ? "an absolute path" : "the network"),
                    "Put the file beside the program, and import it by its name.");
    return NULL;
  }
  const char *path =
      path_beside(grace->arena, sources_get(&run->sources, importer->file)->name, import->text);
  uint32_t place = map_get(&loader->by_name, names_of(&run->names, path));
  if (place) {
    Module *known = loader->known.items[place - 1];
    // A program called `random.grace` that imports "random" does not mean itself.
    if (known == importer && grace_library_named(import->text))
      return find_library(loader, import->text);
    if (known->is_loading) report_cycle(loader, known, import->span);
    return known->is_loading ? NULL : known;
  }
  if (loader->importers.count > run->options.limits.nesting) {
    run_limit(run, LIMIT_NESTING, import->span);
    return NULL;
  }
  size_t length = 0;
  const Host *host = &run->options.host;
  const char *bytes = host->read ? host->read(host->context, grace->arena, path, &length) : NULL;
  // The collections are a module of their own elsewhere, and part of the standard dialect here.
  if (!bytes && text_equal(import->text, "collections")) return grace->standard;
  Module *library = bytes ? NULL : find_library(loader, import->text);
  if (library) return library;
  if (!bytes) report_missing(loader, import, path);
  FileId file = bytes ? run_add_file(run, path, bytes, length) : 0;
  Module *module = file ? new_module(loader, path, file) : NULL;
  return module && load(loader, module) ? module : NULL;
}

static bool load(Loader *loader, Module *module) {
  Grace *grace = loader->grace;
  if (!grace_parse(grace->run, module)) return false;
  module->is_loading = true;
  vec_push(grace->arena, &loader->importers, module);
  const Node *dialect = module->dialect_name;
  if (!dialect) module->dialect = grace->standard;
  if (dialect && !text_equal(dialect->text, "none")) {
    module->dialect = find_module(loader, module, dialect);
    if (!module->dialect) return false;
  }
  FOR_EACH (Node *, import, &module->imports) {
    (*import)->module = find_module(loader, module, *import);
    if (!(*import)->module) return false;
  }
  loader->importers.count--;
  module->is_loading = false;
  vec_push(grace->arena, &loader->program, module);
  return true;
}

bool grace_load_modules(Grace *grace) {
  Run *run = grace->run;
  Module *standard = grace->standard = new_builtin(grace, "standard");
  vec_push(grace->arena, &grace->modules, standard);
  Loader loader = {.grace = grace};
  if (!load(&loader,
            new_module(&loader, tidy_path(grace->arena, sources_get(&run->sources, 1)->name), 1)))
    return false;
  const char *text = grace_standard_source(grace, loader.program.items, loader.program.count);
  standard->file = sources_add(&run->sources, "standard dialect", text, true);
  if (!grace_parse(run, standard)) return false;
  for (uint32_t i = 0; i < loader.libraries.count; i++)
    if (!load_library(&loader, loader.libraries.items[i])) return false;
  FOR_EACH (Module *, module, &loader.program) vec_push(grace->arena, &grace->modules, *module);
  return true;
}
