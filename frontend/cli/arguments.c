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

bool parse_arguments(struct arguments *arguments, const char *command, unsigned use, char **words,
                     int count, struct error *error)
{
    *arguments =
        (struct arguments){.words = words, .operands = calloc((size_t)count + 1, sizeof *words)};
    if (arguments->operands == NULL)
        return OUT_OF_MEMORY(error);
    options_init(&arguments->options);
    bool only_operands = false;
    for (int i = 0; i < count; i++) {
        const char *value = NULL;
        const struct option *option = find_flag(words[i], &value);
        if (only_operands || words[i][0] != '-' || words[i][1] == '\0') {
            arguments->operands[arguments->operand_count++] = words[i];
        } else if (strcmp(words[i], "--") == 0) {
            only_operands = true;
        } else if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0) {
            arguments->help = true;
        } else if (option == NULL || (option->uses & use) == 0) {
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
