// How a notation spells its comments, names and strings.
#pragma once

#include <stdbool.h>

typedef struct {
  const char *open, *close;
  bool escapes, multiline, interpolates;
} StringSyntax;

// Enough for an editor to colour the text, and for scanner.h to cut it into tokens.
// The lists are words parted by spaces.
typedef struct {
  const char *keywords, *atoms, *line_comments;
  const char *name_characters; // Beside letters and digits.
  const char *label_mark;      // With a name after it, this makes an edge label.
  const char *import_keyword;  // Before a dotted name, such as `a.b` for the file `a/b`.
  bool ends_in_full_stop;      // Then one at the end of a link is the program's own.
  struct {
    const char *open, *close;
  } block_comment;
  StringSyntax strings[3];
} Syntax;
