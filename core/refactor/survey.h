// What a refactoring must know of a program's names: where each is written, what it means there,
// and which of them must be spelt alike. Those are a *family*: a declaration, its uses, and the
// declarations that it overrides or that override it, with their uses.
//
// Everything goes by places in the text, so that the surveys of two runs can be compared. A
// language fills one in, and most need only survey_bindings() for that.
#pragma once

#include "view/view.h"

typedef enum {
  MENTION_DECLARES,
  MENTION_MEANS,   // A use of the declaration at `meaning`.
  MENTION_OUTSIDE, // A use of something that is built in, or was not read.
  MENTION_UNSURE,  // A use that may mean any of its namesakes.
  MENTION_UNBOUND,
} MentionKind;

typedef struct {
  MentionKind kind;
  Span span; // For a name of several words, the first.
  Name name;
  Span meaning;
  const char *doubt; // Why it is unsure, as a clause; or NULL to ask the narrator about `site`.
  SiteId site;
  bool is_member; // It is unsure, but surely does not mean a declaration that is marked as local.
} Mention;

typedef enum {
  REMARK_KEEPS, // Something outside the program relies on this name.
  REMARK_FILE,  // Its file must be named after it.
  REMARK_JOINS, // It must be spelt like the name at `other`.
  REMARK_WORD,  // Its next word is at `other`.
  REMARK_LOCAL,
} RemarkKind;

typedef struct {
  RemarkKind kind;
  Span span, other;
  const char *reason; // A clause, for the first three kinds.
} Remark;

typedef struct Survey {
  const View *view;
  VEC(Mention) mentions;
  VEC(Remark) remarks;
  bool runs; // What the program prints is its behaviour, and does not just show its names.

  Map numbers;            // Of places, from 1.
  VEC(uint32_t) families; // For each, a place of its family that is nearer to the family's root.
} Survey;

// Adds each declaration of the graph, and each use with what name_bindings() says of it.
void survey_bindings(Survey *survey);

// A use that is spelt like its declaration joins that one's family.
void survey_mention(Survey *survey, Mention mention);
void survey_remark(Survey *survey, Remark remark);

// A number that is the same for all of a family, until more is joined.
uint32_t survey_family(Survey *survey, Span span);

const char *survey_text(const Survey *survey, Span span);

static inline uint64_t span_key(Span span) {
  return map_pair(span.file, span.from);
}
