/* Output files that take their name only once they are complete. */
#ifndef SEGSIM_TRACES_BASE_OUTPUT_H
#define SEGSIM_TRACES_BASE_OUTPUT_H

#include "traces/base/error.h"

#include <limits.h>
#include <stdio.h>

struct output {
    FILE *file;          /* NULL when not open */
    char path[PATH_MAX]; /* absolute, so that a later chdir does no harm */
    char temporary[PATH_MAX +
                   32]; /* empty for a device, pipe or open descriptor, which is written directly */
};

bool output_open(struct output *output, const char *path, struct error *error);

/* Closes the file and puts it in place. */
bool output_commit(struct output *output, struct error *error);

/* Closes and removes the file, leaving any older one alone. Harmless if it is not open. */
void output_discard(struct output *output);

/* Like tmpfile, but in $TMPDIR if that is set. */
FILE *temporary_file(void);

/* Whether it is the file or pipe that standard output goes to. */
bool output_is_stdout(const char *path);

/* Whether writing `output` would replace `other`, or a file in it if it is a folder. "-" is stdin.
 */
bool output_would_replace(const char *output, const char *other);

#endif
