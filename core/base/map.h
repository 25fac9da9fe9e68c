// A hash map from 64-bit keys to 32-bit values. It starts out as all zeroes, and a key that is
// absent has the value 0.
#pragma once

#include "base/arena.h"

typedef struct {
  struct MapEntry *entries;
  uint32_t count, capacity;
} Map;

uint32_t map_get(const Map *map, uint64_t key);

// Where the key's value is kept, until the next key is added.
uint32_t *map_slot(Arena *arena, Map *map, uint64_t key);

static inline void map_put(Arena *arena, Map *map, uint64_t key, uint32_t value) {
  *map_slot(arena, map, key) = value;
}

static inline uint64_t map_pair(uint32_t high, uint32_t low) {
  return (uint64_t)high << 32 | low;
}

static inline uint32_t hash_word(uint64_t word) {
  return (uint32_t)(((word ^ word >> 32) * 0x9E3779B97F4A7C15U) >> 32);
}

uint32_t hash_bytes(const char *bytes, size_t length);
