// The native operations, which a rule applies like constructors: `addInt(i, j)`.
#pragma once

#include <stdint.h>

// clang-format off
typedef enum {
  NATIVE_ADD, NATIVE_SUBTRACT, NATIVE_MULTIPLY, NATIVE_DIVIDE, NATIVE_REMAINDER, NATIVE_NEGATE,
  NATIVE_LESS, NATIVE_AT_MOST, NATIVE_GREATER, NATIVE_AT_LEAST, NATIVE_EQUAL, NATIVE_DIFFERENT,
  NATIVE_NOT, NATIVE_AND, NATIVE_OR,
  NATIVE_PARSE, NATIVE_SHOW, NATIVE_CONCATENATE, NATIVE_LENGTH, NATIVE_SUBSTRING, NATIVE_SAME_TEXT,
  NATIVE_UNQUOTE,
  NATIVE_HAS, NATIVE_REMOVE,
} NativeKind;
// clang-format on

typedef struct {
  const char *names; // Parted by spaces, the usual one first.
  // A letter for each: `i` an integer, `s` a string, `b` a boolean, `m` a map, `v` any value.
  const char *arguments;
  char result;
  NativeKind kind;
} Native;

// Capitals make no difference. NULL if there is none.
const Native *native_named(const char *name);
