#include "base/map.h"

#include <string.h>

typedef struct MapEntry {
  uint64_t key;
  uint32_t value;
  bool used;
} MapEntry;

static MapEntry *probe(const Map *map, uint64_t key) {
  uint32_t mask = map->capacity - 1;
  uint32_t at = hash_word(key) & mask;
  while (map->entries[at].used && map->entries[at].key != key) at = (at + 1) & mask;
  return &map->entries[at];
}

uint32_t map_get(const Map *map, uint64_t key) {
  return map->count ? probe(map, key)->value : 0;
}

static void grow(Arena *arena, Map *map) {
  Map grown = {.count = map->count, .capacity = map->capacity ? map->capacity * 2 : 8};
  size_t size = grown.capacity * sizeof(MapEntry);
  grown.entries = memset(arena_resize(arena, NULL, size), 0, size);
  for (uint32_t i = 0; i < map->capacity; i++)
    if (map->entries[i].used) *probe(&grown, map->entries[i].key) = map->entries[i];
  arena_free(arena, map->entries);
  *map = grown;
}

uint32_t *map_slot(Arena *arena, Map *map, uint64_t key) {
  if (map->count * 2 >= map->capacity) grow(arena, map);
  MapEntry *entry = probe(map, key);
  if (!entry->used) {
    *entry = (MapEntry){.key = key, .used = true};
    map->count++;
  }
  return &entry->value;
}

// FNV-1a.
uint32_t hash_bytes(const char *bytes, size_t length) {
  uint32_t hash = 2166136261U;
  for (size_t i = 0; i < length; i++) hash = (hash ^ (uint8_t)bytes[i]) * 16777619U;
  return hash;
}
