#include "frontend/cli/arguments.h"

#include <stdlib.h>
#include <string.h>

void print_flags(unsigned uses)
{
    for (const struct option *option = option_table; option->flag != NULL; option++) {
        char usage[64];
        snprintf(usage, sizeof usage, "%s %s", option->flag,
                 option->value != NULL ? option->value : "");
        if ((option->uses & uses) != 0)
            printf("  %-22s%s\n", usage, option->help);
    }
}

/* `attached` becomes the value of "--flag=value" or "-j4", or NULL. */
static const struct option *find_flag(const char *word, const char **attached)
{
    for (const struct option *option = option_table; option->flag != NULL; option++) {
        const size_t length = strlen(option->flag);
        const bool is_short = option->flag[1] != '-';
        if (strncmp(word, option->flag, length) == 0 &&
            (word[length] == '\0' || word[length] == '=' || is_short)) {
            *attached = word[length] == '\0' ? NULL : word + length + (word[length] == '=');
            return option;
        }
    }
    return NULL;
}

static bool take_flag(struct options *options, const struct option *option, const char *value,
                      struct error *error)
{
    const char *flag = option->flag;
    if (option->value == NULL && value != NULL)
        return FAIL(error, "%s takes no value", flag);
    if (option->value != NULL &&
        (value == NULL || value[0] == '\0' || strncmp(value, "--", 2) == 0))
        return FAIL(error, "%s needs a value: %s %s", flag, flag, option->value);
    const bool may_take_stdout = option->field == offsetof(struct options, outputs[OUTPUT_CSV]);
    if (option->kind == OPTION_OUTPUT && !may_take_stdout && value != NULL &&
        strcmp(value, "-") == 0)
        return FAIL(error, "%s: needs the name of a file, since the report has standard output",
                    flag);
    return options_set(options, option, value, error) || FAIL_IN(error, "%s", flag);
}

static bool read_words(struct arguments *arguments, struct error *error)
{
    const char *command = arguments->command;
    char **words = arguments->words;
    const int count = arguments->word_count;
    bool only_operands = false;
    arguments->operand_count = 0;
    for (int i = 0; i < count; i++) {
        const char *value = NULL;
        const struct option *option = find_flag(words[i], &value);
        if (only_operands || words[i][0] != '-' || words[i][1] == '\0') {
            arguments->operands[arguments->operand_count++] = words[i];
        } else if (strcmp(words[i], "--") == 0) {
            only_operands = true;
        } else if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0) {
            arguments->help = true;
        } else if (option == NULL || (option->uses & arguments->use) == 0) {
            return FAIL(error, "%s has no option %.40s; `segsim %s --help` lists those it has",
                        command, words[i], command);
        } else {
            if (option->value != NULL && value == NULL && i + 1 < count)
                value = words[++i];
            if (!take_flag(&arguments->options, option, value, error))
                return false;
        }
    }
    return true;
}

bool parse_arguments(struct arguments *arguments, const char *command, unsigned use, char **words,
                     int count, struct error *error)
{
    *arguments = (struct arguments){command, use, words, count,
                                    .operands = calloc((size_t)count + 1, sizeof *words)};
    if (arguments->operands == NULL)
        return OUT_OF_MEMORY(error);
    options_init(&arguments->options);
    return read_words(arguments, error);
}

bool scenario_from_arguments(struct scenario *scenario, const char *path,
                             const struct arguments *arguments, bool is_firmware,
                             struct error *error)
{
    const struct display_options *flagged = &arguments->options.displays[0];
    /* One that is broken from its first line on is still better told so than taken for firmware. */
    if (!is_scenario(path) && !(is_firmware && has_extension(path, ".json")))
        scenario_of_file(scenario, path, is_firmware);
    else if (!scenario_load(scenario, path, error))
        return false;
    struct display_options *first = &scenario->options.displays[0];
    if (first->name != NULL &&
        (flagged->chip != NULL || flagged->panel != NULL || flagged->pins.count > 0))
        return FAIL(error,
                    "%s: lists its displays, so --chip, --panel and --pin do not apply; change "
                    "them in the file",
                    path);
    if (flagged->pins.count > 0)
        first->pins.count = 0;
    struct arguments again = *arguments;
    again.options = scenario->options;
    const bool ok = read_words(&again, error);
    scenario->options = again.options;
    return ok;
}
