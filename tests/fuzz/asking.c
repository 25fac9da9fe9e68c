// Requests to a session under fuzzing, and what must hold of every response.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "fuzz/fuzz.h"

void fuzz_fail(const char *format, ...) {
  char text[1024];
  va_list arguments;
  va_start(arguments, format);
  text_fill(text, sizeof text, format, arguments);
  va_end(arguments);
  fprintf(stderr, "BROKEN: %s\n", text);
  abort();
}

void fuzz_ask(Session *session, const char *text) {
  const char *response = scopewalk_request(session, text);
  size_t length = strlen(response);
  if (length < 2 || response[0] != '{' || response[length - 1] != '}')
    fuzz_fail("the response is not an object: %s", text);
  uint32_t width = 0;
  for (size_t at = 0; at < length; at += width) {
    width = 1;
    if ((uint8_t)response[at] < 0x80) continue;
    if (utf8_decode(response + at, length - at, &width) == NOT_A_CHARACTER)
      fuzz_fail("the response is not UTF-8 at byte %zu: %s", at, text);
  }
}

Limits fuzz_limits(void) {
  return (Limits){
      .source = 16 * 1024, .nesting = 40, .calls = 40, .steps = 400, .heap = 16 * 1024 * 1024};
}
