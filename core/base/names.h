// Interned names: two names are the same exactly when their numbers are. 0 is no name.
#pragma once

#include "base/map.h"
#include "base/vec.h"

typedef uint32_t Name;

// Starts as `Names names = {.arena = arena}`.
typedef struct {
  Arena *arena;
  VEC(const char *) texts;
  Map by_hash;
} Names;

Name names_intern(Names *names, const char *bytes, size_t length);
Name names_of(Names *names, const char *text);

static inline const char *names_text(const Names *names, Name name) {
  return name ? names->texts.items[name - 1] : "";
}
