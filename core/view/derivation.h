// What a language that is run by big-step rules has to show beside its graph.
#pragma once

#include "view/solving.h"

// `context ⊢ term -arrow-> result`
typedef struct {
  uint32_t depth;
  const char *context, *term, *arrow;
  const char *result; // NULL while it is under way,
  const char *rule;   // and this if no rule fits.
  Spots spots;
  Step began;
  uint32_t folded; // How many reductions below it have no row.
  bool is_current;
} DerivationRow;

typedef struct {
  const char *key, *value;
  bool is_new; // The step before did not have it.
} StoreEntry;

typedef struct {
  const char *label;
  const char *value;       // If it is not a map.
  VEC(StoreEntry) entries; // The last so many, by key.
  uint32_t unlisted;
} ShownStore;

struct Derivation {
  VEC(DerivationRow) rows; // Each is followed by those of its premises.
  uint32_t unlisted;       // How many reductions began before the first row's.
  VEC(ShownStore) stores;
};
