/* The command line, by the table of options. */
#ifndef SEGSIM_FRONTEND_CLI_ARGUMENTS_H
#define SEGSIM_FRONTEND_CLI_ARGUMENTS_H

#include "sim/session/options.h"

struct arguments {
    char **words; /* as given, after the command's name */
    char **operands;
    int operand_count;
    struct options options;
    bool help;
};

/* `use` is the command's enum option_use. The caller frees arguments->operands, even if it fails.
 */
bool parse_arguments(struct arguments *arguments, const char *command, unsigned use, char **words,
                     int count, struct error *error);

void print_flags(unsigned uses);

#endif
