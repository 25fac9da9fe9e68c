// What the fuzz targets share. README.md beside this file gives the form of their inputs.
#pragma once

#include "support/support.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Reports a broken promise, and aborts, which is how libFuzzer learns of it.
_Noreturn void fuzz_fail(const char *format, ...) PRINTF(1, 2);

// Sends a request. Whatever that was, the response must be a JSON object in UTF-8.
void fuzz_ask(Session *session, const char *text);

// Small enough that an endless program ends at once, and that a short one can reach each of them.
Limits fuzz_limits(void);
