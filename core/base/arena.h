// Memory. Every allocation belongs to an arena, and every arena draws on a session's budget.
//
// No caller checks for failure: an allocation that does not fit jumps out to the nearest
// budget_guard(). Nothing leaks on the way, because releasing an arena frees all that it holds.
#pragma once

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
  ESCAPE_NONE,
  ESCAPE_HEAP,   // The budget is spent.
  ESCAPE_SYSTEM, // The machine has no more, whatever the budget says.
  ESCAPE_STEPS,  // The recording is full.
  ESCAPE_STACK,  // The browser's stack is.
} Escape;

typedef struct {
  size_t used, limit;
  jmp_buf *guard;
} Budget;

// Runs `work`, and tells whether it was cut short. Guards nest.
Escape budget_guard(Budget *budget, void (*work)(void *context), void *context);
_Noreturn void budget_escape(Budget *budget, Escape why);

// A browser's worker has 500 kB of stack, and the smallest frame takes about 100 bytes of it. This
// marks functions on the way round a recursion, so that a level of nesting takes two frames or so.
#ifdef __EMSCRIPTEN__
#define INLINED __attribute__((always_inline))
#else
#define INLINED
#endif

typedef struct {
  Budget *budget;
  struct ArenaBlock *blocks;
  char *cursor;
  size_t room;
} Arena;

// Zeroed memory that lasts as long as the arena.
void *arena_alloc(Arena *arena, size_t size);
#define arena_new(arena, Type) ((Type *)arena_alloc(arena, sizeof(Type)))
#define arena_array(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (size_t)(count)))

// A block that can grow, or be freed early; like realloc(), it is not zeroed.
void *arena_resize(Arena *arena, void *block, size_t size);
void arena_free(Arena *arena, void *block);

// Frees everything. The arena can be used again.
void arena_release(Arena *arena);

// All that an arena held at some moment. From then on none of those blocks moves or is freed, until
// the arena is released; so it can be put back as it was, any number of times.
typedef struct {
  Arena then;
  char *contents;
} ArenaCopy;

ArenaCopy arena_copy(Arena *arena, Arena *keeper);
void arena_put_back(Arena *arena, const ArenaCopy *copy);
