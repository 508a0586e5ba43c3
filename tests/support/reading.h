/* Reading a whole capture in a test. */
#ifndef SEGSIM_TESTS_SUPPORT_READING_H
#define SEGSIM_TESTS_SUPPORT_READING_H

#include "traces/trace.h"

struct reading {
    bool ok;
    struct error error; /* or the warning, if it is ok */
    char format[16];
    char names[1024]; /* joined by commas */
    picos resolution;
    picos length;
    size_t count;
    struct sample samples[200000];
};

/* With `wires` NULL, all of them, up to 64. Lasts until the call after the next. */
const struct reading *read_capture(const char *path, const struct trace_options *options,
                                   const uint32_t *wires, size_t wire_count);

/* Of text, with default options. */
const struct reading *read_text(const char *text);

/* "0:3 10:2" is levels 3 at 0 ns and 2 at 10 ns, in hex; the length follows a slash. */
void assert_reads_as(const struct reading *reading, const char *samples);
void assert_fails_with(const struct reading *reading, const char *words);
void assert_same_reading(const struct reading *a, const struct reading *b);

#endif
