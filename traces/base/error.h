/* A function that can fail returns false and leaves one printable message for the user. */
#ifndef SEGSIM_TRACES_BASE_ERROR_H
#define SEGSIM_TRACES_BASE_ERROR_H

#include "traces/base/text.h"

struct error {
    char text[MESSAGE_SIZE];
};

void error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Puts the place before a message that an inner function left: "place: message". */
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* For `return FAIL(error, ...)`. Macros, so that static analysis sees the false. */
#define FAIL(...) (error_set(__VA_ARGS__), false)
#define FAIL_IN(...) (error_prefix(__VA_ARGS__), false)
#define OUT_OF_MEMORY(error) FAIL(error, "out of memory")

#endif
