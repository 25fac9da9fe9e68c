// Reading files, and the folders of a definition and of a program.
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

int write_output(const Arguments *arguments, const char *bytes, size_t length) {
  const char *path = arguments->output;
  if (!path || text_equal(path, "-")) {
    fwrite(bytes, 1, length, stdout);
    return STATUS_OK;
  }
  FILE *out = fopen(path, "wb");
  bool written = out && fwrite(bytes, 1, length, out) == length;
  if (out && fclose(out)) written = false;
  return written ? STATUS_OK : complain("cannot write `%s`: %s", path, strerror(errno));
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
    else if (!stat(path, &status) && S_ISREG(status.st_mode))
      vec_push(arena, files, path);
  }
  closedir(listing);
  return STATUS_OK;
}

static const char *with_slash(Arena *arena, const char *folder) {
  return text_format(arena, !*folder || folder[strlen(folder) - 1] == '/' ? "%s" : "%s/", folder);
}

// Adds the files in a folder and below it, in the order of their names.
static int list_below(Arena *arena, const char *folder, Paths *files) {
  Paths folders = {0};
  uint32_t first = files->count;
  vec_push(arena, &folders, with_slash(arena, folder));
  for (uint32_t i = 0; i < folders.count; i++) {
    if (i == MOST_FOLDERS) return complain("`%s` has over %d folders in it", folder, MOST_FOLDERS);
    if (list_folder(arena, folders.items[i], &folders, files)) return STATUS_USAGE;
  }
  if (files->count > first)
    qsort(files->items + first, files->count - first, sizeof *files->items, by_text);
  return STATUS_OK;
}

int read_definition(Arena *arena, const char *folder, Options *options) {
  Paths files = {0};
  if (list_below(arena, folder, &files)) return STATUS_USAGE;
  bool has_grammar = false;
  FOR_EACH (const char *, path, &files) {
    if (!is_definition_file(*path)) continue;
    Input file = {.name = *path};
    file.bytes = read_file(*path, arena, options->limits.source, &file.length);
    if (!file.bytes) return complain("cannot read `%s`: %s", *path, strerror(errno));
    vec_push(arena, &options->surroundings.definition, file);
    has_grammar |= has_extension(*path, GRAMMAR_EXTENSION);
  }
  vec_push(arena, &options->surroundings.roots, with_slash(arena, folder));
  return has_grammar ? STATUS_OK
                     : complain("there is no grammar in `%s`: no file there ends in .%s", folder,
                                GRAMMAR_EXTENSION);
}

const char *extension_of(const char *path) {
  const char *dot = strrchr(path, '.');
  return dot && !strchr(dot, '/') ? dot + 1 : "";
}

static const char *commonest_extension(Arena *arena, const Paths *files, bool is_any) {
  Map counts = {0};
  const char *best = NULL;
  uint32_t most = 0;
  FOR_EACH (const char *, path, files) {
    const char *extension = extension_of(*path);
    const Language *language = language_named(extension);
    if (is_definition_file(*path) || !(is_any || (language && language->is_defined))) continue;
    uint32_t count = ++*map_slot(arena, &counts, hash_bytes(extension, strlen(extension)));
    if (count > most) best = extension, most = count;
  }
  return best;
}

static int add_operand(Arena *arena, const char *path, const char *extension, bool is_any,
                       Paths *all) {
  struct stat status;
  if (stat(path, &status) || !S_ISDIR(status.st_mode)) {
    vec_push(arena, all, path);
    return STATUS_OK;
  }
  Paths files = {0};
  uint32_t before = all->count;
  if (list_below(arena, path, &files)) return STATUS_USAGE;
  if (!extension) extension = commonest_extension(arena, &files, is_any);
  FOR_EACH (const char *, file, &files) {
    if (extension && text_equal(extension_of(*file), extension)) vec_push(arena, all, *file);
  }
  if (all->count > before) return STATUS_OK;
  return complain("`%s` is a folder, and has no program in a language that takes one", path);
}

int open_folders(Arena *arena, Arguments *arguments, const char *extension, bool is_any) {
  Paths all = {0};
  if (add_operand(arena, arguments->path, extension, is_any, &all)) return STATUS_USAGE;
  FOR_EACH (const char *, path, &arguments->inputs) {
    if (add_operand(arena, *path, extension, is_any, &all)) return STATUS_USAGE;
  }
  arguments->inputs.count = 0;
  FOR_EACH (const char *, path, &all) {
    if (path == all.items)
      arguments->path = *path;
    else
      vec_push(arena, &arguments->inputs, *path);
  }
  return STATUS_OK;
}

FileId file_called(const Sources *sources, const char *name) {
  FileId found = sources_find(sources, name);
  struct stat wanted;
  bool exists = !stat(name, &wanted);
  for (FileId file = 1; file <= sources->files.count && exists && !found; file++) {
    struct stat own;
    if (!stat(sources_get(sources, file)->name, &own) && own.st_dev == wanted.st_dev &&
        own.st_ino == wanted.st_ino)
      found = file;
  }
  if (found) return found;
  for (FileId file = 1; file <= sources->files.count; file++) {
    const char *own = sources_get(sources, file)->name;
    if (strlen(own) <= strlen(name)) continue;
    const char *end = own + strlen(own) - strlen(name);
    if (end[-1] != '/' || !text_equal(end, name)) continue;
    if (found) return 0;
    found = file;
  }
  return found;
}
