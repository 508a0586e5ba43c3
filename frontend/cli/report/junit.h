/* Results in the XML that CI services read. */
#ifndef SEGSIM_FRONTEND_CLI_REPORT_JUNIT_H
#define SEGSIM_FRONTEND_CLI_REPORT_JUNIT_H

#include "frontend/cli/console.h"

struct result {
    const char *path;
    enum exit_status status;
    double seconds;
    char *report;
};

void write_junit(FILE *file, const struct result *results, size_t count);

#endif
