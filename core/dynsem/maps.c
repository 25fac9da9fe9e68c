// A map is a digital search tree: each bit of a key's hash in turn chooses a branch, until the key
// is met. A changed map copies one such path and shares the rest, so the old map stays as it was,
// and holds no entry that the new one hides.
#include <stdlib.h>
#include <string.h>

#include "dynsem/value.h"

enum { HASHED_PARTS = 32 };

static uint32_t hash_of(const DsValue *key, uint32_t *parts_left) {
  if (key->kind == DS_STRING) return key->hash;
  if (key->kind != DS_TERM) return key->kind == DS_MAP ? 0 : hash_word((uint64_t)value_number(key));
  uint32_t hash = hash_word(key->symbol);
  for (uint32_t i = 0; i < key->count && *parts_left; i++) {
    --*parts_left;
    hash = hash_word(map_pair(hash, hash_of(key->parts[i], parts_left)));
  }
  return hash;
}

static uint32_t way_to(const DsValue *key) {
  uint32_t parts = HASHED_PARTS;
  return key->kind == DS_STRING ? key->hash : hash_of(key, &parts);
}

static bool has_key(Arena *arena, const DsValue *map, const DsValue *key) {
  const DsValue *own = map->parts[MAP_KEY];
  return (own->kind != DS_STRING || own->hash == key->hash) && keys_equal(arena, own, key);
}

const DsValue *map_find(Arena *arena, const DsValue *map, const DsValue *key) {
  if (!map->count) return NULL;
  for (uint32_t way = way_to(key); map && !has_key(arena, map, key); way >>= 1)
    map = map->parts[MAP_BRANCHES + (way & 1)];
  return map;
}

DsValue *map_empty(DsHeap *heap) {
  return value_new(heap, DS_MAP, 0, 0);
}

static DsValue *copy_of(DsHeap *heap, const DsValue *map) {
  DsValue *copy = value_new(heap, DS_MAP, MAP_PARTS, MAP_PARTS * sizeof(DsValue *));
  for (uint32_t i = 0; i < MAP_PARTS; i++) copy->parts[i] = map ? map->parts[i] : NULL;
  copy->declaration = map ? map->declaration : 0;
  return copy;
}

// Copies the path to where a key is, or would be, and gives that place. Its own part is not copied.
static DsValue **copy_path(DsHeap *heap, DsValue **place, const DsValue *key) {
  for (uint32_t way = way_to(key); *place && !has_key(&heap->run->scratch, *place, key);
       way >>= 1) {
    *place = copy_of(heap, *place);
    place = &(*place)->parts[MAP_BRANCHES + (way & 1)];
  }
  return place;
}

DsValue *map_with(DsHeap *heap, const DsValue *map, DsValue *key, DsValue *value) {
  DsValue *made = map->count ? (DsValue *)map : NULL;
  DsValue **place = copy_path(heap, &made, key);
  DsValue *entry = *place = copy_of(heap, *place);
  entry->parts[MAP_KEY] = key;
  entry->parts[MAP_VALUE] = value;
  entry->declaration = 0;
  return made;
}

// Any leaf below an entry can take its place.
DsValue *map_without(DsHeap *heap, const DsValue *map, const DsValue *key) {
  DsValue *made = map->count ? (DsValue *)map : NULL;
  DsValue **place = copy_path(heap, &made, key);
  DsValue *vacant = NULL;
  while (*place && ((*place)->parts[MAP_BRANCHES] || (*place)->parts[MAP_BRANCHES + 1])) {
    *place = copy_of(heap, *place);
    if (!vacant) vacant = *place;
    place = &(*place)->parts[MAP_BRANCHES + !(*place)->parts[MAP_BRANCHES]];
  }
  if (vacant && *place) {
    vacant->parts[MAP_KEY] = (*place)->parts[MAP_KEY];
    vacant->parts[MAP_VALUE] = (*place)->parts[MAP_VALUE];
    vacant->declaration = (*place)->declaration;
  }
  *place = NULL;
  return made ? made : map_empty(heap);
}

Entries map_entries(Arena *arena, const DsValue *map, uint32_t most) {
  Entries entries = {0};
  if (map->count) vec_push(arena, &entries, map);
  for (uint32_t i = 0; i < entries.count && entries.count <= most; i++) {
    for (uint32_t side = MAP_BRANCHES; side < MAP_PARTS; side++) {
      const DsValue *branch = entries.items[i]->parts[side];
      if (branch) vec_push(arena, &entries, branch);
    }
  }
  return entries;
}

static int by_key(const void *left, const void *right) {
  const DsValue *a = (*(const DsValue *const *)left)->parts[MAP_KEY];
  const DsValue *b = (*(const DsValue *const *)right)->parts[MAP_KEY];
  if (a->kind != b->kind) return a->kind - b->kind;
  if (a->kind == DS_STRING) return strcmp(value_bytes(a), value_bytes(b));
  int64_t first = a->kind > DS_STRING ? value_number(a) : way_to(a);
  int64_t second = a->kind > DS_STRING ? value_number(b) : way_to(b);
  return (first > second) - (first < second);
}

void entries_sort(Entries *entries) {
  if (entries->count) qsort(entries->items, entries->count, sizeof *entries->items, by_key);
}
