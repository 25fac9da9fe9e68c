// Editor services, read off the graph and the recording: what a name refers to, where it is used,
// and which names are visible at a place. For code that has not run, they fall back on what the
// language could tell from the text.
#pragma once

#include "view/navigate.h"

typedef struct {
  SiteId site;
  Step step; // Of its first lookup, or NO_STEP.
} Use;

typedef struct {
  SiteId site; // 0 if no name is at the place.
  VEC(SiteId) declarations;
  VEC(Use) uses;
  uint32_t count; // Of the lookups of this reference, or of those that found this declaration.
  Step first, previous, next, nearest;
} Symbol;

Symbol symbol_at(const View *view, FileId file, uint32_t offset, Step step);

// The nth lookup, from 1, of the name at a place or by the rule there; or NO_STEP, and `count` is
// then how many there are. An error that reports one again can be had as the next after the last.
// If one lookup decides the name, that is the first.
Step nth_lookup_at(const View *view, FileId file, uint32_t offset, uint32_t nth, uint32_t *count);

struct Completions {
  VEC(SiteId) sites;
  bool truncated; // Finding them all would take too long.
};

// One declaration for each name that is visible at a place, the nearest first.
Completions visible_names(const View *view, FileId file, uint32_t offset);
