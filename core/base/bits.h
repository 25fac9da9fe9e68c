// Sets of small numbers, one bit each. Whoever makes one knows its size.
#pragma once

#include "base/arena.h"

typedef uint32_t *Bits;

static inline uint32_t bits_words(uint32_t size) {
  return size / 32 + 1;
}

static inline Bits bits_new(Arena *arena, uint32_t size) {
  return arena_array(arena, uint32_t, bits_words(size));
}

// NULL is the empty set.
static inline bool bits_have(const uint32_t *bits, uint32_t number) {
  return bits && bits[number / 32] >> number % 32 & 1;
}

static inline void bits_add(Bits bits, uint32_t number) {
  bits[number / 32] |= 1U << number % 32;
}

// Tells whether that added any.
static inline bool bits_add_all(Bits bits, const uint32_t *more, uint32_t size) {
  uint32_t added = 0;
  for (uint32_t i = 0; more && i < bits_words(size); i++) {
    added |= more[i] & ~bits[i];
    bits[i] |= more[i];
  }
  return added;
}

static inline bool bits_meet(const uint32_t *a, const uint32_t *b, uint32_t size) {
  for (uint32_t i = 0; a && b && i < bits_words(size); i++)
    if (a[i] & b[i]) return true;
  return false;
}
