// Which files of a program a lookup seems to rest on. This is a guess, which is to be checked by
// running those files alone.
#pragma once

#include "view/bindings.h"
#include "view/explanation.h"

typedef struct {
  const View *view;
  NameBindings uses;
  bool *has_file;   // By FileId.
  bool *has_use;    // By place in `uses`: what it rests on is counted in.
  VEC(Span) places; // The name, and the declarations that are counted in.
  Map is_place;
  uint32_t rounds; // Of widening.
} Footing;

// The files of the name, of its candidates, and of the scopes on the way to them.
Footing footing_of(const View *view, const Explanation *explanation);

uint32_t footing_size(const Footing *footing);

// Takes in more files, the likeliest first. Gives false if the names in those that it has lead to
// no other.
bool footing_widen(Footing *footing);
