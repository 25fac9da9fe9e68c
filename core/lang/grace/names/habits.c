#include "lang/grace/names/habits.h"

#include <string.h>

#include "lang/grace/names/bind.h"

typedef struct {
  const char *names; // Canonical names, each between two spaces.
  const char *hint;
} Habit;

static const Habit implicit_habits[] = {
    {" this super ",
     "The present object is `self`. To reach an overridden method, give it an `alias`."},
    {" null nil undefined ", "Grace has no null. Make an object that stands for nothing, as in "
                             "`def empty = singleton.named \"empty\"`."},
    {" break continue ", "Grace has no `break` or `continue`. Put the loop in a method, and "
                         "`return` from that."},
    {" println(_) puts(_) printf(_) ", "Write `print`, which also ends the line."},
    {" True False ", "Write `true` and `false` in lower case."},
    {" Integer Int int Float Double ", "Grace has one type of number, `Number`."},
    {" throw(_) raise(_) ", "Request `raise` on a kind of exception: `Exception.raise \"why\"`."},
    {" Error RuntimeError ", "Today the root of all exceptions is `Exception`, and the "
                             "language's own errors refine `ProgrammingError`."},
};

static const Habit qualified_habits[] = {
    {" +=(_) -=(_) *=(_) /=(_) ", "Grace has no such shorthand. Write it out: `x := x + 1`."},
    {" length count ", "The number of elements or characters is `size`."},
    {" toString ", "Write `asString`."},
    {" equals(_) ===(_) ", "Write `==`."},
    {" append(_) ", "A list grows by `add(_)`, and `++` joins strings."},
    {" get(_) charAt(_) ", "Write `at(_)`. The first index is 1."},
    {" forEach(_) each(_) ", "Write `do { each -> ... }`."},
    {" new ", "A class is a method, so requesting it is what makes the object. Drop `.new`."},
};

static bool hint_listed(Grace *grace, Diagnostic *error, const char *name, const Habit *habits,
                        size_t count) {
  const char *spaced = text_format(&grace->run->scratch, " %s ", name);
  for (size_t i = 0; i < count; i++)
    if (strstr(habits[i].names, spaced)) return diagnostic_hint(error, "%s", habits[i].hint);
  return false;
}

// `row[1]` and `f(1)` are requests of `row(_)` and `f(_)`, and not of the variables.
static bool hint_variable_with_argument(Grace *grace, Diagnostic *error, const Node *node) {
  const char *name = grace_text(grace, node->request->name);
  int word = (int)strcspn(name, "(");
  if (!node->children || strchr(name, ')')[1]) return false;
  Name bare = names_intern(&grace->run->names, name, (size_t)word);
  const Decl *variable = grace_bind_name(grace, node->request->region, bare).declaration;
  if (!variable || variable->kind == DECL_METHOD || variable->owner->module->is_standard)
    return false;
  diagnostic_relate(error, variable->span, "`%.*s` is this %s", word, name, variable->what);
  if (node->children->kind == NODE_SEQUENCE)
    return diagnostic_hint(error, "Grace does not index with brackets. Write `%.*s.at(…)`.", word,
                           name);
  return diagnostic_hint(error,
                         "`%.*s` is a %s, and takes no arguments. If it holds a block, write "
                         "`%.*s.apply(…)`.",
                         word, name, variable->what, word, name);
}

bool hint_habit_implicit(Grace *grace, Diagnostic *error, const Node *request) {
  return hint_listed(grace, error, grace_text(grace, request->request->name), implicit_habits,
                     COUNT_OF(implicit_habits)) ||
         hint_variable_with_argument(grace, error, request);
}

bool hint_habit_qualified(Grace *grace, Diagnostic *error, const Node *request) {
  const char *name = grace_text(grace, request->request->name);
  Span receiver = request->request->receiver;
  if (!request->request->qualified) return false;
  const char *written = sources_get(&grace->run->sources, receiver.file)->text + receiver.from;
  if (text_starts_with(written, "print \"") || text_starts_with(written, "print(") ||
      text_starts_with(written, "print ("))
    return diagnostic_hint(error, "`print` takes only the argument next to it, and gives `done`. "
                                  "Put parentheses round all that is to be printed.");
  // In `x*-1` the two signs make one operator.
  size_t signs = strspn(name, "+-*/%<>=&|!");
  if (signs > 1 && name[signs] == '(' && strchr("-!", name[signs - 1]))
    return diagnostic_hint(error,
                           "Signs that touch are one operator. For two, put a space: `%.*s %c`.",
                           (int)signs - 1, name, name[signs - 1]);
  return hint_listed(grace, error, name, qualified_habits, COUNT_OF(qualified_habits));
}
