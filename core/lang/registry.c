// The languages that Scopewalk knows. The first is the default.
#include "lang/defined.h"

// The build makes an array of the files of each folder here that has a grammar. The page fetches
// those when it needs them, so WebAssembly goes without.
#ifdef __EMSCRIPTEN__
#define SHIPPED(X)
#else
#define SHIPPED(X) X(pcfdef) X(imp) X(records) X(systemf) X(fgj) X(java) X(scala)
#endif

// clang-format off
#define FIRST(X) X(grace)
#define OTHERS(X) \
  X(prototypes) \
  X(pcf) \
  X(lmr) \
  SHIPPED(X) \
  X(scopes) \
  X(statix) \
  X(own)
// clang-format on

// The page has two cores, and fetches the one that it needs: see wasm/module.cmake.
#if defined(FIRST_LANGUAGE_ALONE)
#define EACH_LANGUAGE(X) FIRST(X)
#elif defined(OTHER_LANGUAGES_ALONE)
#define EACH_LANGUAGE(X) OTHERS(X)
#else
#define EACH_LANGUAGE(X) FIRST(X) OTHERS(X)
#endif

#define DECLARE(id) extern const Language id##_language;
#define ADDRESS(id) &id##_language,
#define DEFINE(name)                                                                               \
  extern const Input name##_definition[];                                                          \
  const Language name##_language = {DEFINED_LANGUAGE(#name), .definition = name##_definition,      \
                                    .group = DEFINED_GROUP};

EACH_LANGUAGE(DECLARE)
SHIPPED(DEFINE)

const Language own_language = {
    DEFINED_LANGUAGE("own"), .name = "Your own language", .group = "Make your own",
    .summary = "Write a grammar and binding rules, and get the whole playground for them."};

const Language *const languages[] = {EACH_LANGUAGE(ADDRESS)};
const uint32_t language_count = COUNT_OF(languages);

const Language *language_named(const char *name) {
  for (uint32_t i = 0; i < language_count; i++)
    if (text_equal(languages[i]->id, name) || text_equal(languages[i]->extension, name))
      return languages[i];
  return NULL;
}
