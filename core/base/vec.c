#include "base/vec.h"

#include <stdlib.h>

void *vec_grow(Arena *arena, void *items, uint32_t *capacity, size_t wanted, size_t item_size) {
  uint64_t count = *capacity ? (uint64_t)*capacity * 2 : 8;
  if (count < wanted) count = wanted;
  if (count > INT32_MAX || count > SIZE_MAX / item_size) budget_escape(arena->budget, ESCAPE_HEAP);
  items = arena_resize(arena, items, (size_t)count * item_size);
  *capacity = (uint32_t)count;
  return items;
}

void *vec_copy(Arena *arena, const void *items, size_t size) {
  return size ? memcpy(arena_resize(arena, NULL, size), items, size) : NULL;
}

static int by_number(const void *left, const void *right) {
  uint32_t a = *(const uint32_t *)left;
  uint32_t b = *(const uint32_t *)right;
  return (a > b) - (a < b);
}

void sort_numbers(uint32_t *numbers, size_t count) {
  if (count) qsort(numbers, count, sizeof *numbers, by_number);
}
