// Reading files, and the folder of a definition.
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/cli.h"
#include "lang/defined.h"

enum { READ_SIZE = 64 * 1024, MOST_FOLDERS = 10000 };

typedef VEC(const char *) Paths;

// Reads to the end, or to just past the limit, so that an endless input is refused as too large.
const char *read_stream(FILE *in, Arena *arena, uint64_t limit, size_t *length) {
  VEC(char) bytes = {0};
  size_t got = 0;
  do {
    vec_reserve(arena, &bytes, (size_t)bytes.count + READ_SIZE);
    got = fread(bytes.items + bytes.count, 1, READ_SIZE, in);
    bytes.count += (uint32_t)got;
  } while (got == READ_SIZE && bytes.count <= limit);
  *length = bytes.count;
  return ferror(in) ? NULL : bytes.items;
}

const char *read_file(const char *path, Arena *arena, uint64_t limit, size_t *length) {
  FILE *in = fopen(path, "rb");
  if (!in) return NULL;
  const char *bytes = read_stream(in, arena, limit, length);
  int reason = errno;
  fclose(in);
  errno = reason;
  return bytes;
}

static int by_text(const void *left, const void *right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

// Hidden entries are passed over, and links to folders, which could lead round in a circle.
static int list_folder(Arena *arena, const char *folder, Paths *folders, Paths *files) {
  DIR *listing = opendir(folder);
  if (!listing) return complain("cannot read the folder `%s`: %s", folder, strerror(errno));
  for (const struct dirent *entry; (entry = readdir(listing));) {
    const char *path = text_format(arena, "%s%s", folder, entry->d_name);
    struct stat status;
    if (*entry->d_name == '.' || lstat(path, &status)) continue;
    if (S_ISDIR(status.st_mode))
      vec_push(arena, folders, text_format(arena, "%s/", path));
    else if (is_definition_file(path) && !stat(path, &status) && S_ISREG(status.st_mode))
      vec_push(arena, files, path);
  }
  closedir(listing);
  return STATUS_OK;
}

int read_definition(Arena *arena, const char *folder, Options *options) {
  Paths folders = {0};
  Paths files = {0};
  bool has_slash = !*folder || folder[strlen(folder) - 1] == '/';
  vec_push(arena, &folders, text_format(arena, has_slash ? "%s" : "%s/", folder));
  for (uint32_t i = 0; i < folders.count; i++) {
    if (i == MOST_FOLDERS) return complain("`%s` has over %d folders in it", folder, MOST_FOLDERS);
    if (list_folder(arena, folders.items[i], &folders, &files)) return STATUS_USAGE;
  }
  if (files.count) qsort(files.items, files.count, sizeof *files.items, by_text);
  bool has_grammar = false;
  FOR_EACH (const char *, path, &files) {
    Input file = {.name = *path};
    file.bytes = read_file(*path, arena, options->limits.source, &file.length);
    if (!file.bytes) return complain("cannot read `%s`: %s", *path, strerror(errno));
    vec_push(arena, &options->surroundings.definition, file);
    has_grammar |= has_extension(*path, GRAMMAR_EXTENSION);
  }
  vec_push(arena, &options->surroundings.roots, folders.items[0]);
  return has_grammar ? STATUS_OK
                     : complain("there is no grammar in `%s`: no file there ends in .%s", folder,
                                GRAMMAR_EXTENSION);
}
