// What the page needs to know of each language, so that it need know none itself.
#include <string.h>

#include "api/answers.h"
#include "dynsem/semantics.h"
#include "lang/defined.h"
#include "nabl/statics.h"

// A word too long for the array is not worth colouring.
static void put_words(cJSON *parent, const char *key, const char *words) {
  cJSON *array = put_array(parent, key);
  while (words && *words) {
    char word[64] = {0};
    size_t length = strcspn(words, " ");
    if (length < sizeof word) put_text(array, NULL, memcpy(word, words, length));
    words += length + strspn(words + length, " ");
  }
}

static void put_syntax(cJSON *json, const Syntax *syntax) {
  put_words(json, "keywords", syntax->keywords);
  put_words(json, "atoms", syntax->atoms);
  put_words(json, "lineComments", syntax->line_comments);
  put_text(json, "nameCharacters", syntax->name_characters ? syntax->name_characters : "");
  put_text(json, "labelMark", syntax->label_mark);
  put_text(json, "importKeyword", syntax->import_keyword);
  put_flag(json, "endsInFullStop", syntax->ends_in_full_stop);
  if (syntax->block_comment.open) {
    cJSON *comment = put_object(json, "blockComment");
    put_text(comment, "open", syntax->block_comment.open);
    put_text(comment, "close", syntax->block_comment.close);
  }
  cJSON *strings = put_array(json, "strings");
  for (size_t i = 0; i < COUNT_OF(syntax->strings) && syntax->strings[i].open; i++) {
    cJSON *string = put_object(strings, NULL);
    put_text(string, "open", syntax->strings[i].open);
    put_text(string, "close", syntax->strings[i].close);
    put_flag(string, "escapes", syntax->strings[i].escapes);
    put_flag(string, "multiline", syntax->strings[i].multiline);
    put_flag(string, "interpolates", syntax->strings[i].interpolates);
  }
}

void put_policy(cJSON *parent, const char *key, const PolicyTable *table, const Policy *policy) {
  cJSON *json = put_object(parent, key);
  for (uint32_t i = 0; i < table->switch_count; i++)
    put_text(json, table->switches[i].id, table->switches[i].values[policy->of[i]]);
}

void put_switches(cJSON *parent, const PolicyTable *table) {
  cJSON *switches = put_array(parent, "switches");
  for (uint32_t i = 0; i < table->switch_count; i++) {
    cJSON *it = put_object(switches, NULL);
    put_text(it, "id", table->switches[i].id);
    put_text(it, "description", table->switches[i].description);
    put_strings(it, "values", table->switches[i].values, MAX_SWITCH_VALUES);
  }
}

static void put_policies(cJSON *json, const PolicyTable *table) {
  cJSON *presets = put_array(json, "presets");
  for (uint32_t i = 0; i < table->preset_count; i++) {
    cJSON *preset = put_object(presets, NULL);
    put_text(preset, "id", table->presets[i].id);
    put_text(preset, "description", table->presets[i].description);
    put_policy(preset, "values", table, &table->presets[i].policy);
  }
  put_switches(json, table);
}

void put_legend(cJSON *parent, const Label *labels, uint32_t count) {
  cJSON *legend = put_array(parent, "legend");
  for (uint32_t i = 0; i < count; i++) {
    const Label *label = &labels[i];
    if (!label->meaning) continue;
    cJSON *entry = put_object(legend, NULL);
    put_text(entry, "label", label->name);
    put_text(entry, "meaning", label->meaning);
    put_flag(entry, "dynamic", label->dynamic);
  }
}

void put_language(cJSON *json, const Language *language) {
  put_text(json, "id", language->id);
  put_text(json, "name", language->name);
  put_text(json, "extension", language->extension);
  put_text(json, "summary", language->summary);
  put_text(json, "group", language->group);
  if (language->is_defined) put_flag(json, "defined", true);
  put_flag(json, "modules", language->modules);
  put_text(json, "inputExtension", language->input_extension);
  put_words(json, "drawings", language->objects ? "objects scopes" : "scopes");
  put_flag(json, "desugars", language->desugar != NULL);
  put_policies(json, &language->policies);
  put_syntax(put_object(json, "syntax"), &language->syntax);
  put_legend(json, language->labels, language->label_count);
}

static void put_notation(cJSON *parent, const char *extension, const char *name, Syntax syntax) {
  cJSON *json = put_object(parent, NULL);
  put_text(json, "extension", extension);
  put_text(json, "name", name);
  put_syntax(put_object(json, "syntax"), &syntax);
}

// A definition is read in a session of its own, so that this one keeps its program.
void answer_languages(Exchange *exchange) {
  put_text(exchange->out, "version", scopewalk_version());
  cJSON *all = put_array(exchange->out, "languages");
  for (uint32_t i = 0; i < language_count; i++) {
    Session *reader = languages[i]->definition ? scopewalk_open() : NULL;
    put_language(put_object(all, NULL), session_describe(reader, languages[i]));
    scopewalk_close(reader);
  }
  cJSON *notations = put_array(exchange->out, "notations");
  put_notation(notations, GRAMMAR_EXTENSION, "SDF3", (Syntax)SDF3_SYNTAX);
  put_notation(notations, NAMES_EXTENSION, "NaBL", (Syntax)NABL_SYNTAX);
  put_notation(notations, TYPES_EXTENSION, "TS", (Syntax)TS_SYNTAX);
  put_notation(notations, RULES_EXTENSION, "Statix", (Syntax)SPEC_SYNTAX);
  put_notation(notations, SEMANTICS_EXTENSION, "DynSem", (Syntax)DYNSEM_SYNTAX);
}
