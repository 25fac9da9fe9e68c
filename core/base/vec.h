// Two growing arrays. Both start out as all zeroes.
//
// A VEC is contiguous, and moves as it grows. A LOG grows by chunks, so its items never move and
// it never holds twice what it needs: it is for the recording's millions of small records.
#pragma once

#include <string.h>

#include "base/arena.h"

#define VEC(Type)                                                                                  \
  struct {                                                                                         \
    Type *items;                                                                                   \
    uint32_t count, capacity;                                                                      \
  }

void *vec_grow(Arena *arena, void *items, uint32_t *capacity, size_t wanted, size_t item_size);
void *vec_copy(Arena *arena, const void *items, size_t size);

#define vec_reserve(arena, vec, wanted)                                                            \
  ((wanted) > (vec)->capacity                                                                      \
       ? (void)((vec)->items =                                                                     \
                    vec_grow(arena, (vec)->items, &(vec)->capacity, wanted, sizeof *(vec)->items)) \
       : (void)0)

// The item must not itself push on the same vector.
#define vec_push(arena, vec, ...)                                                                  \
  (vec_reserve(arena, vec, (vec)->count + 1), (vec)->items[(vec)->count] = (__VA_ARGS__),          \
   (void)(vec)->count++)

// Adds items that are all zeroes, until there are so many.
#define vec_pad(arena, vec, wanted)                                                                \
  ((wanted) > (vec)->count ? (vec_reserve(arena, vec, wanted),                                     \
                              memset((vec)->items + (vec)->count, 0,                               \
                                     ((wanted) - (vec)->count) * sizeof *(vec)->items),            \
                              (void)((vec)->count = (wanted)))                                     \
                           : (void)0)

// Into ascending order.
void sort_numbers(uint32_t *numbers, size_t count);

#define vec_last(vec) ((vec)->items[(vec)->count - 1])

#define FOR_EACH(Type, item, vec)                                                                  \
  for (Type *item = (vec)->items; item && item < (vec)->items + (vec)->count; item++)

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

enum { LOG_CHUNK = 1024 };

#define LOG(Type)                                                                                  \
  struct {                                                                                         \
    VEC(Type *) chunks;                                                                            \
    uint32_t count;                                                                                \
  }

#define log_at(log, index) ((log)->chunks.items[(index) / LOG_CHUNK] + (index) % LOG_CHUNK)

// Appends an item, and gives its index.
#define log_push(arena, log, ...)                                                                  \
  ((log)->count == (log)->chunks.count * LOG_CHUNK                                                 \
       ? vec_push(arena, &(log)->chunks,                                                           \
                  arena_resize(arena, NULL, LOG_CHUNK * sizeof **(log)->chunks.items))             \
       : (void)0,                                                                                  \
   *log_at(log, (log)->count) = (__VA_ARGS__), (log)->count++)

// Makes a copy of a log into a branch of it. The items so far are shared with the original, and
// those that either adds from now on are its own. The branch goes on at the start of a chunk, so a
// few indices have no item.
#define log_branch(arena, log)                                                                     \
  ((log)->chunks.capacity = (log)->chunks.count,                                                   \
   (log)->chunks.items =                                                                           \
       vec_copy(arena, (log)->chunks.items, (log)->chunks.count * sizeof(void *)),                 \
   (log)->count = (log)->chunks.count * LOG_CHUNK)

#define log_bytes(log) ((size_t)(log)->count * sizeof **(log)->chunks.items)
