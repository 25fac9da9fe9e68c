// Tries a refactoring out: runs the program, edits its text, runs that, and compares the two.
#pragma once

#include "api/session.h"
#include "refactor/rename.h"

// Tells whether the refactoring is safe. If not, `refusal` says why; or else the session was left
// empty or its run has diagnostics, and `refusal` has no message.
//
// The session is left with the program as it was. What is given back is in its scratch, and this
// is for use under a guard on its budget. `locate` gives the place, once the sources are known.
typedef bool Refactorer(Session *session, const Program *program, Span (*locate)(void *context),
                        void *context, Refactoring *refactoring, Refusal *refusal);

Refactorer try_renaming, try_extraction;

// A file's name afterwards.
const char *renamed_file(const Refactoring *refactoring, const Sources *sources, FileId file);
