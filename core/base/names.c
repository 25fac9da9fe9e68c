#include "base/names.h"

#include <string.h>

#include "base/text.h"

Name names_intern(Names *names, const char *bytes, size_t length) {
  uint32_t hash = hash_bytes(bytes, length);
  // Names with one hash are told apart by the order in which they came.
  for (uint32_t rank = 0;; rank++) {
    uint32_t *name = map_slot(names->arena, &names->by_hash, map_pair(rank, hash));
    if (!*name) {
      vec_push(names->arena, &names->texts, text_copy(names->arena, bytes, length));
      return *name = names->texts.count;
    }
    const char *text = names_text(names, *name);
    if (strlen(text) == length && memcmp(text, bytes, length) == 0) return *name;
  }
}

Name names_of(Names *names, const char *text) {
  return names_intern(names, text, strlen(text));
}
