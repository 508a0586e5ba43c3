/* The command line: one table of flags serves parsing and --help. */
#ifndef SEGSIM_FRONTEND_CLI_ARGUMENTS_H
#define SEGSIM_FRONTEND_CLI_ARGUMENTS_H

#include "sim/session/options.h"

enum command_bit {
    FOR_REPLAY = 1 << 0,
    FOR_VIEW = 1 << 1,
    FOR_RUN = 1 << 2,
    FOR_TEST = 1 << 3,
    FOR_INFO = 1 << 4,
};

enum output_kind { OUTPUT_PNG, OUTPUT_SVG, OUTPUT_GIF, OUTPUT_WAV, OUTPUT_DUMP, OUTPUT_KINDS };

struct arguments {
    char **words; /* as given, after the command's name */
    char **operands;
    int operand_count;
    struct options options;
    const char *outputs[OUTPUT_KINDS];
    const char *junit;
    picos from;
    picos at; /* NEVER if not given */
    int jobs;
    bool help;
    bool json;
    bool log;
    bool changes;
    bool timing;
    bool strict;
    bool update;
};

/* The caller frees arguments->operands, even if it fails. */
bool parse_arguments(struct arguments *arguments, const char *command, unsigned bit, char **words,
                     int count, struct error *error);

void print_flags(unsigned bits);

#endif
