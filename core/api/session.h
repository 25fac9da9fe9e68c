// The life of a run: loading, going on in slices, and ending, also when a limit cuts it short.
// The command line and the tests use this directly; everyone else goes through scopewalk.h.
#pragma once

#include "api/scopewalk.h"
#include "lang/language.h"
#include "view/contest.h"
#include "view/navigate.h"
#include "view/units.h"

typedef enum { STATE_EMPTY, STATE_REJECTED, STATE_RUNNING, STATE_FINISHED, STATE_FAILED } State;

// The window that was last viewed, so that a step within it need not work its diagram out again.
typedef struct {
  Step from, to;
  uint32_t steps; // How long the recording then was; 0 if there is no such window.
  uint32_t key;   // The hash of its key.
  VEC(DeclarationId) declarations;
  VEC(ScopeId) scopes;
} LastWindow;

typedef struct scopewalk_session {
  State state;
  Run run;
  uint64_t fuel_spent;
  Diagnostic last_resort; // What is reported when there is no memory to keep a diagnostic in.
  Diagnostic *last_resorts[1];
  void *reserve; // Freed at the end, so that a recording that fills the machine can be viewed.

  Budget budget; // For looking at the run, which must be possible when the run's own is spent.
  Arena scratch, spare, memo;
  AnchorMemo anchors;
  ContestMemo contests;
  UnitsMemo units;
  LastWindow last_window;

  Buffer printed; // With recording off, the output of the present request.
  struct cJSON *request;
  char *response_text;
} Session;

typedef struct {
  const Language *language;
  Options options;
  const char *name, *bytes;
  size_t length;
} Program;

Options options_default(bool recording);

// Each of these replaces what the session held. If the options' settings are wrong, it is left
// empty, and its run has the `refusal` and the `policies`.
void session_load(Session *session, const Program *program);
void session_check(Session *session, const Program *program);

// The language as its own definition describes it, for as long as the session holds that. Without a
// session, or a definition, it is the language itself.
const Language *session_describe(Session *session, const Language *language);

void session_advance(Session *session, uint32_t fuel);
void session_finish(Session *session);

// Its arena is the session's scratch, so it is for use under a guard on the session's budget.
View session_view(Session *session);
