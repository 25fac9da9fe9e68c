// Interned names: two names are the same exactly when their numbers are. 0 is no name.
#pragma once

#include "base/map.h"
#include "base/vec.h"

typedef uint32_t Name;

// Starts as `Names names = {.arena = arena}`.
typedef struct Names {
  Arena *arena;
  LOG(const char *) texts;
  Map by_hash;
  const struct Names *trunk; // What it is a branch of, or NULL.
} Names;

Name names_intern(Names *names, const char *bytes, size_t length);
Name names_of(Names *names, const char *text);

// Starts with all the names of another, which must not change while the branch is used.
void names_branch(Names *names, Arena *arena, const Names *trunk);

static inline const char *names_text(const Names *names, Name name) {
  return name ? *log_at(&names->texts, name - 1) : "";
}
