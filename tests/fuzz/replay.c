// Stands in for libFuzzer in the normal test run: gives a target each file that is named.
#include <stdio.h>

#include "fuzz/fuzz.h"

int main(int count, char **paths) {
  for (int i = 1; i < count; i++) {
    Arena arena = test_arena();
    size_t length = 0;
    const char *bytes = read_whole_file(&arena, paths[i], &length);
    fprintf(stderr, "%s\n", paths[i]);
    if (!bytes) fuzz_fail("the file cannot be read");
    LLVMFuzzerTestOneInput((const uint8_t *)bytes, length);
    arena_release(&arena);
  }
  return count > 1 ? 0 : 2;
}
