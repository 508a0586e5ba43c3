/* Files and processes for tests. They all live in one folder under the build directory. */
#ifndef SEGSIM_TESTS_SUPPORT_SCRATCH_H
#define SEGSIM_TESTS_SUPPORT_SCRATCH_H

#include "tests/support/bus.h"

/* A path that lasts for the test. */
const char *scratch_path(const char *name);
const char *scratch_bytes(const char *name, const void *bytes, size_t count);
const char *scratch_text(const char *name, const char *text);
const char *scratch_vcd(const char *name, const struct bus_trace *bus);

/* Up to 4 MiB, with a zero after it. Lasts until the next call. */
const char *file_content(const char *path, size_t *length);
bool file_exists(const char *path);

struct outcome {
    int status;
    char out[1 << 16];
    char err[1 << 14];
};

/* Runs a shell command in which `segsim` is the program under test and $T the scratch folder. */
const struct outcome *shell(const char *format, ...) PRINTF_LIKE(1, 2);

/* The same, for a command that must succeed. Returns its output. */
const char *output_of(const char *format, ...) PRINTF_LIKE(1, 2);

/* Exit 2, nothing on stdout, and these words in the message. */
void assert_refused(const struct outcome *outcome, const char *words);

#endif
