// Arithmetic on 64-bit integers, in which a result that does not fit is an error.
#pragma once

#include "run/run.h"

// `sign` is one of + - * / %, and division rounds toward zero. Tells whether there is a result; if
// not, the error has been reported at `span`.
bool arithmetic(Run *run, Span span, char sign, int64_t left, int64_t right, int64_t *result);
