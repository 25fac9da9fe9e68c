// Every use of a name in a program, with the declaration that it means.
#pragma once

#include "view/view.h"

typedef enum {
  NAME_BOUND,
  NAME_OUTSIDE, // It is built in, or declared in something that was not read.
  NAME_UNSURE,  // The language cannot tell.
  NAME_VARIES,  // Its lookups came to different declarations.
  NAME_UNBOUND, // It is an error, or has not run.
} NameStatus;

typedef struct {
  SiteId use, declaration; // The latter only if it is bound.
  NameStatus status;
} NameBinding;
typedef VEC(NameBinding) NameBindings;

// In the order of the text. A run's lookups tell, if it was recorded, and else the text.
NameBindings name_bindings(const View *view);

const char *binding_status(const NameBinding *binding);

// Why it has no declaration, if the language says; or NULL.
const char *binding_reason(const View *view, const NameBinding *binding);
