/* The command line, by the table of options. */
#ifndef SEGSIM_FRONTEND_CLI_ARGUMENTS_H
#define SEGSIM_FRONTEND_CLI_ARGUMENTS_H

#include "sim/scenario/scenario.h"

struct arguments {
    const char *command;
    unsigned use;
    char **words; /* as given, after the command's name */
    int word_count;
    char **operands;
    int operand_count;
    struct options options;
    bool help;
};

/* `use` is the command's enum option_use. The caller frees arguments->operands, even if it fails.
 */
bool parse_arguments(struct arguments *arguments, const char *command, unsigned use, char **words,
                     int count, struct error *error);

/*
 * The scenario that the file is, or else one of that bare file, with the flags laid over its
 * options. Needs scenario_free even if it fails.
 */
bool scenario_from_arguments(struct scenario *scenario, const char *path,
                             const struct arguments *arguments, bool is_firmware,
                             struct error *error);

void print_flags(unsigned uses);

#endif
