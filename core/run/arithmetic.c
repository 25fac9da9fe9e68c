#include "run/arithmetic.h"

static bool overflows(char sign, int64_t left, int64_t right, int64_t *result) {
  if (sign == '+') return __builtin_add_overflow(left, right, result);
  if (sign == '-') return __builtin_sub_overflow(left, right, result);
  if (sign == '*') return __builtin_mul_overflow(left, right, result);
  if (right == -1) return __builtin_sub_overflow(0, sign == '/' ? left : 0, result);
  *result = sign == '/' ? left / right : left % right;
  return false;
}

bool arithmetic(Run *run, Span span, char sign, int64_t left, int64_t right, int64_t *result) {
  if ((sign == '/' || sign == '%') && right == 0) {
    diagnostic_hint(run_error(run, ERROR_RUNTIME, span, "division by zero: this is `%lld %c 0`",
                              (long long)left, sign),
                    "Test the divisor first.");
    return false;
  }
  if (!overflows(sign, left, right, result)) return true;
  Diagnostic *error =
      run_error(run, ERROR_RUNTIME, span, "integer overflow: this is `%lld %c %lld`",
                (long long)left, sign, (long long)right);
  diagnostic_hint(error, "Integers go from %lld to %lld.", (long long)INT64_MIN,
                  (long long)INT64_MAX);
  return false;
}
