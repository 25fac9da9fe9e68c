// Parses the files of a program at the same time, with the run's crew.
//
// Only their trees are made ahead. Each becomes a term on the calling thread, in the order of the
// files, so that terms and names get the same numbers however many threads there are.
#pragma once

#include "syntax/parser.h"

typedef struct {
  Forest forest;
  TreeId root;
} Parsed;

// Both functions tell whether to go on.
typedef struct {
  bool (*meanwhile)(void *context);
  // The main file comes first, with no input; then each of the run's inputs. `parsed` is NULL if
  // anything is wrong with the file, and it is for program_read() to say what.
  bool (*take)(void *context, const Input *input, Parsed *parsed);
  void *context;
} Taker;

void parse_ahead(const Grammar *grammar, Taker taker);
