#include "coq/model.h"

#include <string.h>

#include "coq/parts.h"

// The build makes these of the files in Coq.
extern const char coq_terms_text[], coq_sameness_text[], coq_names_text[], coq_types_text[],
    coq_analyses_text[], coq_values_text[];

// Each rule is held against all those before it.
enum { MOST_RULES = 2000 };

// Coq's own words, and those that rules use but the files in Coq do not declare.
static const char keywords[] =
    "Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type "
    "Variable "
    "as at by cofix else end exists exists2 fix for forall fun if in let match mod or_else return "
    "then using where with IF True False Some None true false true' false' Plus Optional Numeral "
    "Cons Tuple here it eval";

void coq_omit(CoqWriter *writer, const char *sentence) {
  // Rules that `+` joins share their clauses.
  if (!writer->omissions.count || !text_equal(vec_last(&writer->omissions), sentence))
    vec_push(writer->arena, &writer->omissions, sentence);
}

static bool is_small(CoqWriter *writer, uint32_t rules, const char *notation) {
  if (rules > MOST_RULES)
    coq_omit(writer, coq_text(writer, "The model leaves out the rules in %s: there are over %d.",
                              notation, MOST_RULES));
  return rules <= MOST_RULES;
}

static void put_head(CoqWriter *writer, Buffer *out, const CoqSubject *subject) {
  Buffer head = {.arena = writer->arena};
  buffer_format(
      &head,
      "%s: the model that Scopewalk makes of this definition, for Coq 8.16.\n"
      "It follows section 7 of Visser and others, A Language Designer's Workbench (2014).",
      subject->name);
  FOR_EACH (const char *, sentence, &writer->omissions) buffer_format(&head, "\n\n%s", *sentence);
  coq_comment(out, buffer_text(&head));
}

// Gives the next hole.
static Buffer **put_filled(Buffer *out, const char *text, Buffer **hole) {
  buffer_put(out, "\n");
  for (const char *mark; (mark = strstr(text, "(*@")); text = strstr(mark, "*)") + 2) {
    const Buffer *filling = *hole++;
    uint32_t length = filling->bytes.count;
    buffer_add(out, text, (size_t)(mark - text));
    buffer_add(out, buffer_text(filling), length - (length && vec_last(&filling->bytes) == '\n'));
  }
  buffer_put(out, text);
  return hole;
}

CoqModel coq_model(Run *run, Arena *arena, const CoqSubject *subject) {
  CoqWriter writer = {run, arena, .words = {arena}};
  const Statics *statics = subject->statics;
  const Semantics *dynamics = subject->dynamics;
  if (subject->has_statix)
    coq_omit(&writer, "The model has no resolution and no typing: it takes those from NaBL and TS, "
                      "and this definition's rules are in Statix-core.");
  if (statics && subject->has_units)
    coq_omit(&writer,
             "The model is of a program in one file, though this language allows several.");
  bool checks =
      statics &&
      is_small(&writer, statics->type_rules.count + statics->binding_rules.count, "NaBL and TS");
  bool runs = dynamics && is_small(&writer, dynamics->rules.count, "DynSem");
  const struct {
    const char *text;
    bool is_wanted;
  } parts[] = {{coq_terms_text, true},      {coq_sameness_text, checks || runs},
               {coq_names_text, checks},    {coq_types_text, checks},
               {coq_analyses_text, checks}, {coq_values_text, runs}};
  coq_reserve(&writer, keywords, true);
  for (size_t i = 0; i < COUNT_OF(parts); i++) coq_reserve(&writer, parts[i].text, false);

  coq_terms(&writer, subject->grammar);
  if (checks) coq_names(&writer, statics);
  if (runs) coq_values(&writer, dynamics);

  Buffer out = {.arena = arena};
  put_head(&writer, &out, subject);
  Buffer **hole = writer.holes.items;
  for (size_t i = 0; i < COUNT_OF(parts); i++)
    if (parts[i].is_wanted) hole = put_filled(&out, parts[i].text, hole);
  return (CoqModel){buffer_text(&out), writer.omissions.items, writer.omissions.count};
}
