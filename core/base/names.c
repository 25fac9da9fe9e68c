#include "base/names.h"

#include <string.h>

#include "base/text.h"

// Names with one hash are told apart by their rank, the order in which they came. Gives 0, and the
// next rank, if this one is not there.
static Name find(const Names *names, const char *bytes, size_t length, uint64_t *key) {
  for (Name name; (name = map_get(&names->by_hash, *key)); *key += map_pair(1, 0)) {
    const char *text = names_text(names, name);
    if (strlen(text) == length && memcmp(text, bytes, length) == 0) return name;
  }
  return 0;
}

Name names_intern(Names *names, const char *bytes, size_t length) {
  uint64_t key = map_pair(0, hash_bytes(bytes, length));
  Name name = names->trunk ? find(names->trunk, bytes, length, &key) : 0;
  if (!name) name = find(names, bytes, length, &key);
  if (name) return name;
  name = log_push(names->arena, &names->texts, text_copy(names->arena, bytes, length)) + 1;
  map_put(names->arena, &names->by_hash, key, name);
  return name;
}

Name names_of(Names *names, const char *text) {
  return names_intern(names, text, strlen(text));
}

void names_branch(Names *names, Arena *arena, const Names *trunk) {
  *names = (Names){.arena = arena, .texts = trunk->texts, .trunk = trunk};
  log_branch(arena, &names->texts);
}
