#include "cli/cli.h"
#include "lang/defined.h"

static void print_language(FILE *out, const Language *language) {
  const PolicyTable *table = &language->policies;
  fprintf(out, "\n  %s (.%s)\n", language->id, language->extension);
  for (uint32_t i = 0; i < table->preset_count; i++)
    fprintf(out, "    %s%s\n", table->presets[i].id, i ? "" : " (the default)");
  for (uint32_t i = 0; i < table->switch_count; i++) {
    const Switch *it = &table->switches[i];
    fprintf(out, "    %s", it->id);
    for (uint32_t value = 0; value < MAX_SWITCH_VALUES && it->values[value]; value++)
      fprintf(out, "%c%s", value ? '|' : '=', it->values[value]);
    fputc('\n', out);
  }
}

void print_help(FILE *out) {
  fputs("Scopewalk shows why a name means what it means.\n"
        "\n"
        "Usage:\n"
        "  scopewalk run FILE       Run the program\n"
        "  scopewalk solve [-I DIR]... SPEC.mstx [TERM.aterm]...\n"
        "                           Solve a Statix specification, for those input terms\n"
        "  scopewalk check FILE     Report what can be known without running\n"
        "  scopewalk parse FILE     Print its term, by the grammar of a defined language\n"
        "  scopewalk format FILE    Print it as that grammar's templates lay it out\n"
        "  scopewalk names FILE... [--json]\n"
        "                           List every use of a name, with its declaration\n"
        "  scopewalk rename FILE... --at [FILE:]LINE:COL --to NAME [--write]\n"
        "                           Rename, if every name keeps its meaning; print the new text\n"
        "  scopewalk extract FILE... --at [FILE:]LINE:COL --end LINE:COL --to NAME [--write]\n"
        "                           The same, to give an expression a name; --end is its last "
        "character\n"
        "  scopewalk complete FILE... --at [FILE:]LINE:COL\n"
        "                           List what may be written there\n"
        "  scopewalk explain FILE --at [FILE:]LINE:COL [--nth N] [--json]\n"
        "                           Say why that name meant what it did, the Nth time it ran\n"
        "  scopewalk trace FILE [--json]\n"
        "                           List every step, one a line\n"
        "  scopewalk graph FILE [--step N] [-T svg|pdf|png|dot|json] [-o OUT] [--all]\n"
        "                  [--drawing scopes|objects]\n"
        "                           Draw the scope graph at a step; by default the last\n"
        "  scopewalk translate --spec FOLDER\n"
        "                           Print rules in NaBL and TS as Statix-core\n"
        "  scopewalk coq --spec FOLDER [-o OUT]\n"
        "                           Print a definition's model in Coq\n"
        "\n"
        "FILE's extension picks the language; - is standard input. In any command, a\n"
        "specification may be followed by its input terms.\n"
        "\n"
        "Options:\n"
        "  --lang NAME              Use this language, whatever the extension\n"
        "  --spec FOLDER            Use the language that the grammar and rules there define\n"
        "  -I DIR                   Look for a specification's modules in this folder too\n"
        "  --policy PRESET          Take a preset of rules; repeats, and later wins\n"
        "  --policy SWITCH=VALUE    Change one rule\n"
        "  --builtins               Record built-in requests and the dialect's inside too\n"
        "  --drawing NAME           In a figure: scopes, the default, or objects, a card for each\n"
        "  --all                    In a figure, fold nothing that is built in away\n"
        "  --jobs N                 Read and check a program's files on N threads, not one a core\n"
        "  --timings                Tell what each thread's tasks took, on standard error\n"
        "  --color WHEN             auto, always or never; auto respects NO_COLOR\n"
        "  --max-source BYTES  --max-nesting N  --max-calls N  --max-steps N  --max-heap BYTES\n"
        "                           Change a limit; a number may end in K, M or G\n"
        "  -h, --help     --version\n"
        "\n"
        "Examples:\n"
        "  scopewalk run shapes.grace\n"
        "  scopewalk run shapes.grace --policy spec --policy ambiguity=lexical\n"
        "  scopewalk explain shapes.grace --at 19:11\n"
        "  scopewalk graph shapes.grace --step 41 -o lookup.pdf\n"
        "  echo 'print \"hello\"' | scopewalk trace -\n"
        "\n"
        "It exits with 1 if the program has an error, and with 2 if the command cannot be carried "
        "out.\n"
        "\n"
        "Languages, with their presets and switches:\n",
        out);
  Session *reader = scopewalk_open();
  for (uint32_t i = 0; i < language_count; i++)
    if (languages[i] != &own_language) print_language(out, session_describe(reader, languages[i]));
  scopewalk_close(reader);
}
