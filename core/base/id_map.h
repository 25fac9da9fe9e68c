// A map from numbers that are given out in turn, such as those of terms, to 32-bit values. It
// starts out as all zeroes, and a key that is absent has the value 0.
//
// It is an array, of which only the pages that are written to exist. Keys that are made together
// are mostly used together, and here they lie together, where hashing would miss the cache for
// each.
#pragma once

#include "base/vec.h"

enum { IDS_PER_PAGE = 128 };

typedef VEC(uint32_t *) IdMap;

static inline uint32_t id_map_get(const IdMap *map, uint32_t id) {
  const uint32_t *page = id / IDS_PER_PAGE < map->count ? map->items[id / IDS_PER_PAGE] : NULL;
  return page ? page[id % IDS_PER_PAGE] : 0;
}

// Where the key's value is kept. It never moves.
static inline uint32_t *id_map_slot(Arena *arena, IdMap *map, uint32_t id) {
  vec_pad(arena, map, id / IDS_PER_PAGE + 1);
  uint32_t **page = &map->items[id / IDS_PER_PAGE];
  if (!*page) *page = arena_array(arena, uint32_t, IDS_PER_PAGE);
  return *page + id % IDS_PER_PAGE;
}
