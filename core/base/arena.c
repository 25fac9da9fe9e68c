#include "base/arena.h"

#include <stdlib.h>
#include <string.h>

// To AddressSanitizer a chunk is one allocation, so it is told where each piece of one ends.
#if defined(SCOPEWALK_SANITIZE) && __has_include(<sanitizer/asan_interface.h>)
#include <sanitizer/asan_interface.h>
enum { GAP = 8 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
enum { GAP = 0 };
#endif

enum { CHUNK_SIZE = 32 * 1024, ALIGNMENT = 8 };

typedef struct ArenaBlock {
  _Alignas(16) struct ArenaBlock *previous;
  struct ArenaBlock *next;
  size_t size;
  bool is_pinned; // It is in a copy.
} ArenaBlock;

// Tells whether the stack was enough. Natively, the nesting limit alone sees to that.
#ifdef __EMSCRIPTEN__
bool call_within_stack(void (*work)(void *context), void *context); // In wasm/stack.js.
#else
static bool call_within_stack(void (*work)(void *context), void *context) {
  work(context);
  return true;
}
#endif

Escape budget_guard(Budget *budget, void (*work)(void *context), void *context) {
  jmp_buf here;
  jmp_buf *const outer = budget->guard;
  Escape why = ESCAPE_NONE;
  budget->guard = &here;
  switch (setjmp(here)) {
  case ESCAPE_NONE: why = call_within_stack(work, context) ? ESCAPE_NONE : ESCAPE_STACK; break;
  case ESCAPE_HEAP: why = ESCAPE_HEAP; break;
  case ESCAPE_STEPS: why = ESCAPE_STEPS; break;
  default: why = ESCAPE_SYSTEM; break;
  }
  budget->guard = outer;
  return why;
}

void budget_escape(Budget *budget, Escape why) {
  longjmp(*budget->guard, (int)why);
}

static void *reallocate(Arena *arena, void *block, size_t size) {
  Budget *budget = arena->budget;
  ArenaBlock *old = block ? (ArenaBlock *)block - 1 : NULL;
  size_t others = budget->used - (old ? old->size : 0);
  size_t whole = size + sizeof(ArenaBlock);
  if (whole < size || others > budget->limit || whole > budget->limit - others)
    budget_escape(budget, ESCAPE_HEAP);
  ArenaBlock *fresh = realloc(old, whole);
  if (!fresh) budget_escape(budget, ESCAPE_SYSTEM);
  if (!block) *fresh = (ArenaBlock){.next = arena->blocks};
  fresh->size = whole;
  budget->used = others + whole;
  *(fresh->previous ? &fresh->previous->next : &arena->blocks) = fresh;
  if (fresh->next) fresh->next->previous = fresh;
  return fresh + 1;
}

void *arena_resize(Arena *arena, void *block, size_t size) {
  const ArenaBlock *old = block ? (ArenaBlock *)block - 1 : NULL;
  if (!old || !old->is_pinned) return reallocate(arena, block, size);
  size_t had = old->size - sizeof *old;
  return memcpy(reallocate(arena, NULL, size), block, had < size ? had : size);
}

void arena_free(Arena *arena, void *block) {
  if (!block || ((ArenaBlock *)block - 1)->is_pinned) return;
  ArenaBlock *old = (ArenaBlock *)block - 1;
  *(old->previous ? &old->previous->next : &arena->blocks) = old->next;
  if (old->next) old->next->previous = old->previous;
  arena->budget->used -= old->size;
  free(old);
}

void *arena_alloc(Arena *arena, size_t size) {
  if (size > CHUNK_SIZE / 8) return memset(arena_resize(arena, NULL, size), 0, size);
  size_t taken = (size + GAP + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
  if (!arena->cursor || taken > arena->room) {
    arena->cursor = arena_resize(arena, NULL, CHUNK_SIZE);
    arena->room = CHUNK_SIZE;
    ASAN_POISON_MEMORY_REGION(arena->cursor, CHUNK_SIZE);
  }
  char *start = arena->cursor;
  arena->cursor += taken;
  arena->room -= taken;
  ASAN_UNPOISON_MEMORY_REGION(start, size);
  return memset(start, 0, size);
}

void arena_release(Arena *arena) {
  for (ArenaBlock *block = arena->blocks, *next; block; block = next) {
    next = block->next;
    arena->budget->used -= block->size;
    free(block);
  }
  *arena = (Arena){.budget = arena->budget};
}

ArenaCopy arena_copy(Arena *arena, Arena *keeper) {
  size_t size = 0;
  for (const ArenaBlock *block = arena->blocks; block; block = block->next) size += block->size;
  ArenaCopy copy = {*arena, arena_resize(keeper, NULL, size)};
  char *at = copy.contents;
  for (ArenaBlock *block = arena->blocks; block; at += block->size, block = block->next) {
    block->is_pinned = true;
    ASAN_UNPOISON_MEMORY_REGION(block, block->size);
    memcpy(at, block, block->size);
  }
  return copy;
}

// Newer blocks come first.
void arena_put_back(Arena *arena, const ArenaCopy *copy) {
  for (ArenaBlock *block = arena->blocks, *next; block != copy->then.blocks; block = next) {
    next = block->next;
    arena->budget->used -= block->size;
    free(block);
  }
  *arena = copy->then;
  const char *at = copy->contents;
  for (ArenaBlock *block = copy->then.blocks; block; at += block->size, block = block->next)
    memcpy(block, at, block->size);
}
