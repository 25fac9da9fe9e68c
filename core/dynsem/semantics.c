#include "dynsem/semantics.h"

Semantics *semantics_read(Run *run, const Grammar *grammar, const Files *files) {
  Semantics *semantics = arena_new(&run->fixed, Semantics);
  *semantics = (Semantics){.run = run, .grammar = grammar};
  FOR_EACH (FileId, file, files) semantics_parse(semantics, *file, files);
  if (!run->diagnostics.count) semantics_check(semantics);
  if (run->diagnostics.count) return NULL;
  semantics_explicate(semantics);
  return semantics;
}

void semantics_declare(Semantics *semantics, DsConstructor constructor) {
  Arena *arena = &semantics->run->fixed;
  vec_push(arena, &semantics->constructors, constructor);
  map_put(arena, &semantics->constructor_of,
          map_pair(constructor.name, constructor.arguments.count), semantics->constructors.count);
}

const DsConstructor *semantics_constructor(const Semantics *semantics, Name name, uint32_t arity) {
  uint32_t place = map_get(&semantics->constructor_of, map_pair(name, arity));
  return place ? &semantics->constructors.items[place - 1] : NULL;
}

bool sort_is_integer(const Semantics *semantics, const DsSort *sort) {
  static const char *const names[] = {"int", "Int", "INT",  "integer", "Integer",
                                      "nat", "Nat", "long", "Long"};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    if (text_equal(names[i], names_text(&semantics->run->names, sort->name))) return true;
  return false;
}
