// Native operations, and new maps. An argument of the wrong kind is a fault in the rules and not a
// premise that fails, so it ends the run.
#include <stdio.h>
#include <string.h>

#include "base/unicode.h"
#include "dynsem/machine.h"
#include "run/arithmetic.h"

enum { SHOWN_CHARACTERS = 60, MOST_ARGUMENTS = 3 };

static Span here(const Machine *machine) {
  return machine_span(machine, machine->place);
}

static const char *words(Machine *machine, const DsValue *value) {
  return value_words(&machine->heap, &machine->run->heap, value, SHOWN_CHARACTERS);
}

static void relate_rule(Diagnostic *error, const Action *action) {
  diagnostic_relate(error, action_source(action)->span, "in the rule %s", action->plan->rule->name);
}

void report_no_map(Machine *machine, const Action *action, const DsValue *value) {
  relate_rule(run_error(machine->run, ERROR_RUNTIME, here(machine),
                        "a rule needs a map, but has `%s`", words(machine, value)),
              action);
}

static void report_too_large(Machine *machine, const DsValue *numeral) {
  Span span = value_span(&machine->heap, numeral);
  diagnostic_hint(
      run_error(machine->run, ERROR_RUNTIME, span.file ? span : here(machine),
                "the number `%s` is too large",
                text_shorten(&machine->run->heap, value_bytes(numeral), SHOWN_CHARACTERS)),
      "Integers go from %lld to %lld.", (long long)INT64_MIN, (long long)INT64_MAX);
}

DsValue *integer_from_text(Machine *machine, DsValue *string) {
  int64_t number = 0;
  Numeral numeral = value_as_integer(string, &number);
  if (numeral == NUMERAL) return value_of_number(&machine->heap, DS_INTEGER, number);
  if (numeral == NOT_A_NUMERAL) return string;
  report_too_large(machine, string);
  return NULL;
}

// An integer, or a boolean, goes in `number`.
static bool take_argument(Machine *machine, const Action *action, char wanted, const DsValue *value,
                          int64_t *number) {
  DsValue *const *booleans = machine->heap.booleans;
  Numeral numeral = wanted == 'i' ? value_as_integer(value, number) : NOT_A_NUMERAL;
  if (wanted == 'b') *number = value == booleans[true];
  if (numeral == NUMERAL || wanted == 'v' || (wanted == 's' && value->kind == DS_STRING) ||
      (wanted == 'm' && value->kind == DS_MAP) || (wanted == 'b' && value == booleans[*number]))
    return true;
  if (numeral == NUMERAL_TOO_LARGE) {
    report_too_large(machine, value);
    return false;
  }
  const char *what = wanted == 'i'   ? "an integer"
                     : wanted == 's' ? "a string"
                     : wanted == 'm' ? "a map"
                                     : "`true` or `false`";
  relate_rule(run_error(machine->run, ERROR_RUNTIME, here(machine), "`%s` needs %s, but has `%s`",
                        names_text(&machine->run->names, action->symbol), what,
                        words(machine, value)),
              action);
  return false;
}

static DsValue *calculate(Machine *machine, char sign, int64_t left, int64_t right) {
  int64_t result = 0;
  return arithmetic(machine->run, here(machine), sign, left, right, &result)
             ? value_of_number(&machine->heap, DS_INTEGER, result)
             : NULL;
}

// By characters, from the first up to the second. Places beyond either end are at that end.
static DsValue *substring(DsHeap *heap, const DsValue *string, const int64_t places[2]) {
  size_t ends[2] = {0};
  for (int i = 0; i < 2; i++)
    if (places[i] > 0)
      ends[i] = utf8_offset(value_bytes(string), string->count,
                            places[i] < string->count ? (uint32_t)places[i] : string->count);
  heap->work += ends[0] / 16;
  return value_of_text(heap, value_bytes(string) + ends[0],
                       ends[1] > ends[0] ? ends[1] - ends[0] : 0, "", 0);
}

static DsValue *operate_on_text(DsHeap *heap, NativeKind kind, const DsValue *a, const DsValue *b) {
  const char *text = value_bytes(a);
  if (kind == NATIVE_CONCATENATE)
    return value_of_text(heap, text, a->count, value_bytes(b), b->count);
  heap->work += a->count / 16;
  if (kind == NATIVE_SAME_TEXT) return heap->booleans[text_equal(text, value_bytes(b))];
  if (kind == NATIVE_UNQUOTE) {
    size_t quotes = a->count > 1 && (*text == '"' || *text == '\'') && text[a->count - 1] == *text;
    return value_of_text(heap, text + quotes, a->count - 2 * quotes, "", 0);
  }
  int64_t characters = 0;
  for (; *text; text++) characters += !utf8_continues(*text);
  return value_of_number(heap, DS_INTEGER, characters);
}

DsValue *operate(Machine *machine, const Action *action, DsValue **slots) {
  DsHeap *heap = &machine->heap;
  int64_t n[MOST_ARGUMENTS] = {0};
  for (uint32_t i = 0; i < action->count; i++) {
    const DsValue *value = slots[action->operands[i]];
    char wanted = action->native->arguments[i];
    if (wanted == 'i' && value->kind == DS_INTEGER)
      n[i] = value_number(value);
    else if (!take_argument(machine, action, wanted, value, &n[i]))
      return NULL;
  }
  const DsValue *first = slots[action->operands[0]];
  const DsValue *last = slots[action->operands[action->count - 1]];
  switch (action->native->kind) {
  case NATIVE_ADD: return calculate(machine, '+', n[0], n[1]);
  case NATIVE_SUBTRACT: return calculate(machine, '-', n[0], n[1]);
  case NATIVE_MULTIPLY: return calculate(machine, '*', n[0], n[1]);
  case NATIVE_DIVIDE: return calculate(machine, '/', n[0], n[1]);
  case NATIVE_REMAINDER: return calculate(machine, '%', n[0], n[1]);
  case NATIVE_NEGATE: return calculate(machine, '-', 0, n[0]);
  case NATIVE_LESS: return heap->booleans[n[0] < n[1]];
  case NATIVE_AT_MOST: return heap->booleans[n[0] <= n[1]];
  case NATIVE_GREATER: return heap->booleans[n[0] > n[1]];
  case NATIVE_AT_LEAST: return heap->booleans[n[0] >= n[1]];
  case NATIVE_EQUAL: return heap->booleans[n[0] == n[1]];
  case NATIVE_DIFFERENT: return heap->booleans[n[0] != n[1]];
  case NATIVE_NOT: return heap->booleans[!n[0]];
  case NATIVE_AND: return heap->booleans[n[0] && n[1]];
  case NATIVE_OR: return heap->booleans[n[0] || n[1]];
  case NATIVE_PARSE: return value_of_number(heap, DS_INTEGER, n[0]);
  case NATIVE_SHOW: {
    char digits[NUMBER_TEXT_SIZE];
    snprintf(digits, sizeof digits, "%lld", (long long)n[0]);
    return value_of_text(heap, digits, strlen(digits), "", 0);
  }
  case NATIVE_SUBSTRING: return substring(heap, first, n + 1);
  case NATIVE_HAS: return heap->booleans[map_find(&machine->run->scratch, first, last) != NULL];
  case NATIVE_REMOVE: {
    DsValue *made = map_without(heap, first, last);
    if (machine->records) recorder_map(machine, action, made);
    return made;
  }
  default: return operate_on_text(heap, action->native->kind, first, last);
  }
}

DsValue *operate_extend(Machine *machine, const Action *action, DsValue **slots) {
  DsHeap *heap = &machine->heap;
  const uint32_t *in = action->operands;
  for (uint32_t i = 0; i <= (action->kind == ACT_UNITE); i++) {
    if (slots[in[i]]->kind == DS_MAP) continue;
    report_no_map(machine, action, slots[in[i]]);
    return NULL;
  }
  const DsValue *base = slots[in[0]];
  DsValue *made = NULL;
  if (action->kind == ACT_UNITE) {
    arena_release(&machine->run->scratch);
    Entries entries = map_entries(&machine->run->scratch, slots[in[1]], UINT32_MAX);
    heap->work += entries.count;
    FOR_EACH (const DsValue *, entry, &entries)
      base = made = map_with(heap, base, (*entry)->parts[MAP_KEY], (*entry)->parts[MAP_VALUE]);
  }
  for (uint32_t i = action->count; action->kind == ACT_EXTEND && i > 1; i -= 2)
    base = made = map_with(heap, base, slots[in[i - 2]], slots[in[i - 1]]);
  if (!made && slots[in[0]]->count) return slots[in[0]];
  if (!made) made = map_empty(heap);
  if (machine->records) recorder_map(machine, action, made);
  return made;
}
