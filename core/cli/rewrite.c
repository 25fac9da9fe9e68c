// Changes several files, or none.
//
// Each new text is first written beside its file, under a hidden name. Only when all are on the
// disk do they take their files' places, and each old file is kept until all have. Signals wait
// meanwhile, so an interruption comes either before the first change or after the last.
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for realpath()
#define _XOPEN_SOURCE 700
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/cli.h"

typedef struct {
  const Rewrite *rewrite;
  const char *path, *new_path; // A link stays a link: these are of the file that it leads to.
  char *fresh, *spare;         // The hidden names of the new text and of the old.
  struct stat status;
  bool has_fresh, has_spare, is_set_aside, is_placed;
} Replacement;

static char *name_beside(Arena *arena, const char *path) {
  return (char *)text_format(arena, "%.*s/.scopewalk-XXXXXX", (int)(strrchr(path, '/') - path),
                             path);
}

static bool is_moved(const Replacement *it) {
  return !text_equal(it->rewrite->path, it->rewrite->new_path);
}

// Takes all the memory that will be needed. Gives what is wrong, or NULL.
static const char *plan(Arena *arena, Replacement *it) {
  const Rewrite *rewrite = it->rewrite;
  struct stat other;
  it->path = it->new_path = realpath(rewrite->path, arena_alloc(arena, PATH_MAX));
  if (!it->path || stat(it->path, &it->status) || access(it->path, W_OK)) return strerror(errno);
  if (!S_ISREG(it->status.st_mode)) return "it is not a plain file";
  if (!(it->status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH))) return "it is read-only";
  it->fresh = name_beside(arena, it->path);
  it->spare = name_beside(arena, it->path);
  if (!is_moved(it)) return NULL;
  if (lstat(rewrite->path, &other) || S_ISLNK(other.st_mode))
    return "it is a link, and must get a new name";
  it->new_path = rewrite->new_path;
  // Where case does not count, the new name may be the file's own.
  if (lstat(it->new_path, &other) || other.st_ino == it->status.st_ino) return NULL;
  return text_format(arena, "it must become `%s`, which exists", it->new_path);
}

static bool write_fresh(Replacement *it) {
  int spare = mkstemp(it->spare);
  it->has_spare = spare >= 0;
  int out = it->has_spare && !close(spare) ? mkstemp(it->fresh) : -1;
  it->has_fresh = out >= 0;
  if (!it->has_fresh) return false;
  const Buffer *text = &it->rewrite->bytes;
  ssize_t written = 0;
  for (size_t at = 0; at < text->bytes.count && written >= 0; at += (size_t)written)
    written = write(out, text->bytes.items + at, text->bytes.count - at);
  // Only some users may give a file away, but any may give it to a group of their own.
  bool is_done = written >= 0 &&
                 (!fchown(out, it->status.st_uid, it->status.st_gid) ||
                  !fchown(out, (uid_t)-1, it->status.st_gid) || errno == EPERM) &&
                 !fchmod(out, it->status.st_mode & 07777) && !fsync(out);
  return !close(out) && is_done;
}

// A second link to the old file leaves no moment at which the name has none. Not every file system
// has those.
static bool put_in_place(Replacement *it) {
  it->is_set_aside = (!is_moved(it) && !unlink(it->spare) && !link(it->path, it->spare)) ||
                     !rename(it->path, it->spare);
  it->is_placed = it->is_set_aside && !rename(it->fresh, it->new_path);
  return it->is_placed;
}

static void clear_up(const Replacement *it, bool undoes) {
  if (it->has_fresh && !it->is_placed) unlink(it->fresh);
  if (undoes && it->is_placed && is_moved(it)) unlink(it->new_path);
  if (undoes && it->is_set_aside && rename(it->spare, it->path))
    complain("cannot put `%s` back: its old text is in `%s`", it->path, it->spare);
  else if (it->has_spare)
    unlink(it->spare);
}

static int give_up(const Replacement *it, const char *cause) {
  return complain("cannot write `%s`: %s; no file was changed", it->rewrite->path, cause);
}

int rewrite_all(Arena *arena, const Rewrites *rewrites) {
  uint32_t count = rewrites->count;
  Replacement *all = arena_array(arena, Replacement, count);
  for (uint32_t i = 0; i < count; i++) {
    all[i].rewrite = &rewrites->items[i];
    const char *problem = plan(arena, &all[i]);
    if (problem) return give_up(&all[i], problem);
  }
  sigset_t every;
  sigset_t before;
  sigfillset(&every);
  signal(SIGXFSZ, SIG_IGN);
  pthread_sigmask(SIG_BLOCK, &every, &before);
  int status = STATUS_OK;
  for (uint32_t i = 0; i < count && !status; i++)
    if (!write_fresh(&all[i])) status = give_up(&all[i], strerror(errno));
  for (uint32_t i = 0; i < count && !status; i++)
    if (!put_in_place(&all[i])) status = give_up(&all[i], strerror(errno));
  for (uint32_t i = count; i-- > 0;) clear_up(&all[i], status != STATUS_OK);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return status;
}
