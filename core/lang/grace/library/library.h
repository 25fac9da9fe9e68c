// The standard dialect. Most of it is written in Grace, in the .grace files beside this one. A
// method there that is marked `is primitive` runs the C function of its name; if it also has a
// body, the function does the easy cases and falls back on the body for those that must request
// something. So no primitive ever calls back into the machine.
#pragma once

#include <math.h>

#include "lang/grace/machine/vm.h"

typedef struct Primitive {
  const char *name;
  PrimitiveFunction function; // NULL for a block's `apply`, which the machine does itself.
} Primitive;

// Each table ends with a NULL name. primitives.c says which class of the dialect each is for.
extern const Primitive number_primitives[], boolean_primitives[], string_primitives[],
    list_primitives[], table_primitives[], type_primitives[], block_primitives[],
    object_primitives[], dialect_primitives[];

const Primitive *primitive_for(Grace *grace, const Decl *method);

// `arguments[0]` is the receiver, and takes the result.
#define PRIMITIVE(name) static Outcome name(__attribute__((unused)) Vm *vm, Value *arguments)

static inline Outcome give(Value *arguments, Value result) {
  arguments[0] = result;
  return OUTCOME_DONE;
}

// Each of these leaves a fault, and gives OUTCOME_FAILED.
Outcome fail_argument(Vm *vm, Value given, const char *wanted);
Outcome fail_as(Vm *vm, const char *exception, const char *format, ...) PRINTF(3, 4);

// Checks that an index is a whole number from `first` to `last`, and gives it counted from 0.
bool index_within(Vm *vm, Value index, uint32_t first, int64_t last, uint32_t *place);

const char *kind_name(Kind kind);

// The remainder is never negative. Whole numbers take the quick way.
static inline double number_modulo(double a, double b) {
  if (a >= 0 && a < 9e15 && b >= 1 && b < 9e15) {
    int64_t whole_a = (int64_t)a;
    int64_t whole_b = (int64_t)b;
    if ((double)whole_a == a && (double)whole_b == b) return (double)(whole_a % whole_b);
  }
  double remainder = fmod(a, b);
  return remainder < 0 ? remainder + fabs(b) : remainder;
}

// strings.c
Value string_constant(Arena *arena, const char *bytes, size_t length);
Value string_new(Vm *vm, const char *bytes, size_t length);
Value string_join(Vm *vm, const Value *parts, uint32_t count); // Of strings and numbers.
Value string_append(Vm *vm, String *left, Value right);        // Likewise.
String *string_room(Vm *vm, double length);                    // To be filled, and then sealed.
Value string_seal(String *string, size_t length);
uint32_t string_hash(String *string);
int string_compare(const String *a, const String *b);
const char *string_excerpt(Arena *arena, const String *string, uint32_t characters);

static inline Value string_of(Vm *vm, const char *text) {
  return string_new(vm, text, strlen(text));
}

// Numbers, strings and booleans are compared and hashed here; anything else by its own methods.
static inline bool is_plain(Value value) {
  return is_number(value) || is_boolean(value) || is_kind(value, KIND_STRING);
}
bool plain_equal(Value plain, Value other);
uint32_t plain_hash(Value plain);
Outcome primitive_equal(Vm *vm, Value *arguments);
Outcome primitive_unequal(Vm *vm, Value *arguments);
Outcome primitive_hash(Vm *vm, Value *arguments);

// lists.c
Values *values_new(Vm *vm, double count); // All zero.
List *list_new(Vm *vm, Kind kind, double capacity);
void list_add(Vm *vm, List *list, Value element);

// objects.c
Value identity_of(Vm *vm, Value value);

// tables.c
Table *table_new(Vm *vm, Kind kind);

// types.c
Value type_constant(Grace *grace, const Node *signatures);
Value type_of(Vm *vm, Value value);
Value type_named(Vm *vm, const Type *type, Value name);
bool type_matches(Vm *vm, Type *type, Value value, Name *lacking);
bool responds_to(Vm *vm, Value value, Name name);
const char *type_text(const Vm *vm, const Type *type, Arena *arena);
