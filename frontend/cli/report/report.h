/* The result of a run, for people and for programs. */
#ifndef SEGSIM_FRONTEND_CLI_REPORT_REPORT_H
#define SEGSIM_FRONTEND_CLI_REPORT_REPORT_H

#include "sim/session/session.h"

#include <cJSON.h>

void print_panel(FILE *file, const struct panel *panel, const struct chip *chip);
/* These two take the diagnostics of each display. */
void print_report(FILE *file, const struct session *session, const struct diagnostics *diagnostics);
cJSON *json_report(const struct session *session, const struct diagnostics *diagnostics);

/* Exactly: cJSON's own numbers are doubles, which round and may print with an exponent. */
void json_add_integer(cJSON *object, const char *key, int64_t value);

#endif
