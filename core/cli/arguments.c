// Reads the command line.
#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/cli.h"
#include "lang/defined.h"

enum { DEEPEST_NESTING = 100000 };

static const char *const commands[] = {"run",   "solve",  "check",     "parse",    "format",
                                       "names", "rename", "extract",   "complete", "explain",
                                       "trace", "graph",  "translate", "coq"};
static const char *const formats[] = {"svg", "pdf", "png", "dot", "json"};
static const char *const drawings[] = {"scopes", "objects"};

// An option's letter is its code; those of the limits are the digits of their LimitKind.
static const struct option long_options[] = {{"at", required_argument, NULL, 'a'},
                                             {"nth", required_argument, NULL, 'n'},
                                             {"step", required_argument, NULL, 's'},
                                             {"json", no_argument, NULL, 'j'},
                                             {"lang", required_argument, NULL, 'l'},
                                             {"policy", required_argument, NULL, 'p'},
                                             {"builtins", no_argument, NULL, 'b'},
                                             {"all", no_argument, NULL, 'A'},
                                             {"drawing", required_argument, NULL, 'd'},
                                             {"color", required_argument, NULL, 'c'},
                                             {"max-source", required_argument, NULL, '0'},
                                             {"max-nesting", required_argument, NULL, '1'},
                                             {"max-calls", required_argument, NULL, '2'},
                                             {"max-steps", required_argument, NULL, '3'},
                                             {"max-heap", required_argument, NULL, '4'},
                                             {"jobs", required_argument, NULL, 'J'},
                                             {"timings", no_argument, NULL, 'M'},
                                             {"help", no_argument, NULL, 'h'},
                                             {"version", no_argument, NULL, 'v'},
                                             {"spec", required_argument, NULL, 'S'},
                                             {"to", required_argument, NULL, 't'},
                                             {"end", required_argument, NULL, 'e'},
                                             {"write", no_argument, NULL, 'w'},
                                             {NULL, 0, NULL, 0}};

// The options that only some commands take.
static const char *const own_options[] = {
    [COMMAND_RUN] = "",         [COMMAND_SOLVE] = "",       [COMMAND_CHECK] = "",
    [COMMAND_PARSE] = "",       [COMMAND_FORMAT] = "",      [COMMAND_NAMES] = "j",
    [COMMAND_RENAME] = "atw",   [COMMAND_EXTRACT] = "aetw", [COMMAND_COMPLETE] = "a",
    [COMMAND_EXPLAIN] = "anjb", [COMMAND_TRACE] = "jb",     [COMMAND_GRAPH] = "sToAbd",
    [COMMAND_TRANSLATE] = "",   [COMMAND_COQ] = "o"};

typedef struct {
  int code;
  const char *value;
} Given;
typedef VEC(Given) Givens;

static bool is_one_of(const char *word, const char *const *words, size_t count, size_t *index) {
  for (*index = 0; *index < count; ++*index)
    if (text_equal(word, words[*index])) return true;
  return false;
}

static const char *option_name(Arena *arena, int code) {
  for (const struct option *option = long_options; option->name; option++)
    if (option->val == code) return text_format(arena, "--%s", option->name);
  return text_format(arena, "-%c", code);
}

// Reads digits, and gives what follows them, or NULL if there are none or too many.
static const char *read_digits(const char *text, uint64_t *number) {
  char *end = NULL;
  if (!isdigit((uint8_t)*text)) return NULL;
  errno = 0;
  *number = strtoull(text, &end, 10);
  return errno || *number > (uint64_t)1 << 40 ? NULL : end;
}

static bool read_number(const char *text, uint64_t *number, uint64_t least) {
  const char *rest = read_digits(text, number);
  return rest && !*rest && *number >= least;
}

static bool read_limit(const char *text, LimitKind kind, Limits *limits) {
  uint64_t *const fields[] = {&limits->source, &limits->nesting, &limits->calls, &limits->steps,
                              &limits->heap};
  uint64_t *limit = fields[kind];
  const char *rest = read_digits(text, limit);
  if (!rest) return false;
  const char *units = "KMG";
  const char *unit = *rest ? strchr(units, toupper((uint8_t)*rest)) : NULL;
  if (*rest && (!unit || rest[1] || *limit > UINT32_MAX)) return false;
  for (const char *at = units; unit && at <= unit; at++)
    *limit *= kind == LIMIT_SOURCE || kind == LIMIT_HEAP ? 1024 : 1000;
  return *limit > 0 && (kind != LIMIT_NESTING || *limit <= DEEPEST_NESTING);
}

static bool read_position(const char *text, uint64_t *line, uint64_t *column) {
  const char *rest = read_digits(text, line);
  return rest && *rest == ':' && *line && read_number(rest + 1, column, 1);
}

// Reads [FILE:]LINE:COL.
static bool read_place(Arena *arena, const char *text, Arguments *arguments) {
  const char *line = strrchr(text, ':');
  if (!line) return false;
  while (line > text && line[-1] != ':') line--;
  arguments->file = line > text ? text_copy(arena, text, (size_t)(line - 1 - text)) : NULL;
  return read_position(line, &arguments->line, &arguments->column);
}

static bool are_same(const struct stat *one, const char *other_path) {
  struct stat other;
  return !stat(other_path, &other) && one->st_dev == other.st_dev && one->st_ino == other.st_ino;
}

// A folder that is given twice, however it is spelt, is one root; or each module would be in two.
static bool add_root(Arena *arena, const char *folder, Arguments *arguments) {
  Surroundings *surroundings = &arguments->options.surroundings;
  const char *slash = strrchr(arguments->path, '/');
  struct stat status;
  if (stat(folder, &status) || !S_ISDIR(status.st_mode)) return false;
  bool is_known = are_same(
      &status,
      slash ? text_copy(arena, arguments->path, (size_t)(slash + 1 - arguments->path)) : ".");
  FOR_EACH (const char *, root, &surroundings->roots) is_known |= are_same(&status, *root);
  if (!is_known) vec_push(arena, &surroundings->roots, folder);
  return true;
}

// Gives what the option wants, if its value is not that.
static const char *apply(Arena *arena, Given given, Arguments *arguments) {
  static const char *const whens[] = {"auto", "always", "never"};
  size_t index = 0;
  switch (given.code) {
  case 'a': return read_place(arena, given.value, arguments) ? NULL : "LINE:COL, both from 1";
  case 'e':
    return read_position(given.value, &arguments->end_line, &arguments->end_column)
               ? NULL
               : "LINE:COL, both from 1";
  case 'I': return add_root(arena, given.value, arguments) ? NULL : "a folder";
  case 'n': return read_number(given.value, &arguments->nth, 1) ? NULL : "a number from 1";
  case 's':
    arguments->has_step = true;
    return read_number(given.value, &arguments->step, 0) ? NULL : "a number from 0";
  case 'T':
    arguments->format = given.value;
    return is_one_of(given.value, formats, COUNT_OF(formats), &index)
               ? NULL
               : "svg, pdf, png, dot or json";
  case 'c':
    arguments->colour = given.value;
    return is_one_of(given.value, whens, COUNT_OF(whens), &index) ? NULL : "auto, always or never";
  case 'd':
    arguments->drawing = given.value;
    return is_one_of(given.value, drawings, COUNT_OF(drawings), &index) ? NULL
                                                                        : "scopes or objects";
  case 'o': arguments->output = given.value; return NULL;
  case 't': arguments->new_name = given.value; return NULL;
  case 'w': arguments->write = true; return NULL;
  case 'J': return read_number(given.value, &arguments->jobs, 1) ? NULL : "a number from 1";
  case 'M': arguments->timings = true; return NULL;
  case 'j': arguments->json = true; return NULL;
  case 'A': arguments->show_all = true; return NULL;
  case 'b': arguments->options.builtins = true; return NULL;
  case 'l':
  case 'S': return NULL;
  case 'p':
    arguments->options.settings =
        text_format(arena, "%s,%s", arguments->options.settings ? arguments->options.settings : "",
                    given.value);
    return NULL;
  default:
    if (read_limit(given.value, (LimitKind)(given.code - '0'), &arguments->options.limits))
      return NULL;
    return given.code == '1' ? "a number from 1 to 100000" : "a number from 1, such as 500 or 8M";
  }
}

static const char *lowered(Arena *arena, const char *text) {
  char *copy = (char *)text_format(arena, "%s", text);
  for (char *at = copy; *at; at++) *at = (char)tolower((uint8_t)*at);
  return copy;
}

static int choose_language(Arena *arena, const Givens *givens, Arguments *arguments) {
  const char *asked = NULL;
  FOR_EACH (Given, given, givens) {
    if (given->code == 'l') asked = given->value;
    if (given->code == 'S') arguments->spec = given->value;
  }
  if (arguments->spec && asked) return complain("give either --spec or --lang, not both");
  const Language *named = asked ? language_named(lowered(arena, asked)) : NULL;
  if (is_of_definition(arguments->command) && !arguments->spec && !asked)
    return complain("`%s` needs --spec FOLDER or --lang NAME", commands[arguments->command]);
  if (!is_of_definition(arguments->command) && (!asked || (named && named->is_defined)) &&
      open_folders(arena, arguments, named ? named->extension : NULL, arguments->spec))
    return STATUS_USAGE;
  if (arguments->spec) asked = own_language.id;
  const char *implied =
      text_equal(arguments->path, "-") ? languages[0]->id : extension_of(arguments->path);
  if (arguments->command == COMMAND_SOLVE) implied = "statix";
  arguments->language = language_named(lowered(arena, asked ? asked : implied));
  if (arguments->language == &own_language && !arguments->spec)
    return complain("a language of your own needs --spec, with the folder of its definition");
  if (arguments->language) return STATUS_OK;
  Buffer known = {.arena = arena};
  for (uint32_t i = 0; i < language_count; i++)
    if (languages[i] != &own_language)
      buffer_format(&known, "%s%s", i ? ", " : "", languages[i]->id);
  if (asked)
    return complain("there is no language `%s`. Languages: %s.", asked, buffer_text(&known));
  return complain("the extension of `%s` names no language; give --lang with one of: %s.",
                  arguments->path, buffer_text(&known));
}

static bool are_one_file(const char *path, const char *other_path) {
  struct stat one;
  return !stat(path, &one) && S_ISREG(one.st_mode) && are_same(&one, other_path);
}

static int settle_output(Arena *arena, Arguments *arguments) {
  const char *output = arguments->output ? arguments->output : "";
  if (arguments->command == COMMAND_COQ)
    return is_definition_file(output)
               ? complain("`%s` is a name for a definition's file; a model's ends in .v", output)
               : STATUS_OK;
  if (are_one_file(output, arguments->path))
    return complain("the figure would overwrite the program `%s`", arguments->path);
  FOR_EACH (const char *, input, &arguments->inputs) {
    if (are_one_file(output, *input))
      return complain("the figure would overwrite the input `%s`", *input);
  }
  if (arguments->format) return STATUS_OK;
  const char *extension = lowered(arena, extension_of(output));
  arguments->format = *extension ? extension : "svg";
  size_t index = 0;
  if (is_one_of(arguments->format, formats, COUNT_OF(formats), &index)) return STATUS_OK;
  return complain("the extension of `%s` names no format; give -T svg, pdf, png, dot or json",
                  output);
}

static int apply_all(Arena *arena, const Givens *givens, Arguments *arguments) {
  if (choose_language(arena, givens, arguments)) return STATUS_USAGE;
  const Language *language = arguments->language;
  const char *command = commands[arguments->command];
  const char *name = language->is_defined ? "a defined language" : language->name;
  bool is_syntactic = arguments->command == COMMAND_PARSE || arguments->command == COMMAND_FORMAT;
  if (arguments->command == COMMAND_SOLVE && !language->input_extension && !language->is_defined)
    return complain("`solve` is for a specification; a program in %s is for `run`", name);
  if ((is_syntactic || is_of_definition(arguments->command)) && !language->is_defined)
    return complain("`%s` is for a language that has a grammar, and %s is written in C; see --spec",
                    command, name);
  if (arguments->inputs.count &&
      (is_syntactic || !(language->input_extension || language->is_defined)))
    return complain("`%s` takes one FILE, and `%s` is a second", command,
                    arguments->inputs.items[0]);
  arguments->options = options_default(arguments->command >=
                                       (language->is_defined ? COMMAND_EXPLAIN : COMMAND_NAMES));
  if (is_syntactic) arguments->options.reads = READS_SYNTAX;
  if ((arguments->command == COMMAND_COMPLETE && language->is_defined) ||
      is_of_definition(arguments->command))
    arguments->options.reads = READS_DEFINITION;
  FOR_EACH (Given, given, givens) {
    const char *option = option_name(arena, given->code);
    if (strchr("aenjbsToAdtw", given->code) &&
        !strchr(own_options[arguments->command], given->code))
      return complain("`%s` does not take %s", command, option);
    if (given->code == 'I' && !language->input_extension)
      return complain("-I is for the modules of a specification, not for %s", name);
    const char *wanted = apply(arena, *given, arguments);
    if (wanted) return complain("%s wants %s, not `%s`", option, wanted, given->value);
  }
  if (arguments->command == COMMAND_RENAME && !(arguments->line && arguments->new_name))
    return complain("`rename` needs --at LINE:COL and --to NAME");
  if (arguments->command == COMMAND_EXTRACT &&
      !(arguments->line && arguments->end_line && arguments->new_name))
    return complain("`extract` needs --at LINE:COL, --end LINE:COL and --to NAME");
  if (arguments->end_line &&
      (arguments->end_line < arguments->line ||
       (arguments->end_line == arguments->line && arguments->end_column < arguments->column)))
    return complain("--end is the expression's last character, so it cannot be before --at");
  if (strchr(own_options[arguments->command], 'a') && !arguments->line)
    return complain("`%s` needs --at LINE:COL", command);
  if (arguments->write && text_equal(arguments->path, "-"))
    return complain("--write needs a FILE, and not standard input");
  return settle_output(arena, arguments);
}

static int read_operands(Arena *arena, int count, char **words, Arguments *arguments) {
  size_t index = 0;
  if (count == 0) {
    print_help(stderr);
    return STATUS_USAGE;
  }
  if (!is_one_of(words[0], commands, COUNT_OF(commands), &index))
    return complain("there is no command `%s`. Commands: run, solve, check, parse, format, names, "
                    "rename, extract, complete, explain, trace, graph, translate, coq.",
                    words[0]);
  arguments->command = (Command)index;
  if (is_of_definition(arguments->command))
    return count == 1 ? STATUS_OK
                      : complain("`%s` takes no FILE; give --spec FOLDER or --lang NAME", words[0]);
  if (count == 1) return complain("`%s` needs a FILE, or - for standard input", words[0]);
  for (int i = 2; i < count; i++) vec_push(arena, &arguments->inputs, words[i]);
  arguments->path = words[1];
  return STATUS_OK;
}

bool read_arguments(Arena *arena, int count, char **words, Arguments *arguments, int *status) {
  *arguments = (Arguments){.path = "", .nth = 1, .colour = "auto"};
  *status = STATUS_OK;
  Givens givens = {0};
  for (int code; (code = getopt_long(count, words, ":hT:o:I:", long_options, NULL)) != -1;) {
    if (code == 'h') print_help(stdout);
    if (code == 'v') printf("scopewalk %s\n", scopewalk_version());
    if (code == ':') *status = complain("%s needs a value", words[optind - 1]);
    if (code == '?')
      *status = complain("there is no option `%s`; see scopewalk --help",
                         optopt && words[optind - 1][1] != '-' ? text_format(arena, "-%c", optopt)
                                                               : words[optind - 1]);
    if (strchr("hv:?", code)) return false;
    vec_push(arena, &givens, (Given){code, optarg ? optarg : ""});
  }
  *status = read_operands(arena, count - optind, words + optind, arguments);
  if (*status == STATUS_OK) *status = apply_all(arena, &givens, arguments);
  return *status == STATUS_OK;
}

int refuse_second_file(const Run *run, const Arguments *arguments) {
  const Definition *definition = run->definition;
  if (!definition || definition->language.modules || !arguments->inputs.count) return STATUS_OK;
  return complain("a program in %s is one FILE, and `%s` is a second", definition->language.name,
                  arguments->inputs.items[0]);
}
