/* A test of a capture or of firmware, from a JSON file. See docs/testing-firmware.md. */
#ifndef SEGSIM_SIM_SCENARIO_SCENARIO_H
#define SEGSIM_SIM_SCENARIO_SCENARIO_H

#include "sim/scenario/expectation.h"
#include "sim/session/session.h"

#include <limits.h>

enum { SCENARIO_VERSION = 1, MAX_EXPECTATIONS = 1000 };

struct scenario {
    const char *path;
    cJSON *root;
    struct options options;
    const struct panel *panel; /* the session's */
    char panel_path[PATH_MAX];
    char input[PATH_MAX];
    bool is_firmware;
    bool allowed[FAULT_COUNT];
    picos latest; /* the last time that an expectation names */
    struct expectation *expectations;
    size_t expectation_count;
    struct listener listener; /* until it has been told of a display too fast to settle */
};

/* Reads how the run is set up. Needs scenario_free even if it fails. */
bool scenario_load(struct scenario *scenario, const char *path, struct error *error);

/* Reads what is expected, of a session that was opened with the scenario's options. */
bool scenario_read_expectations(struct scenario *scenario, const struct session *session,
                                struct error *error);
void scenario_free(struct scenario *scenario);

/* Paths in a scenario are relative to its file. */
void scenario_resolve(const struct scenario *scenario, const char *path, char resolved[PATH_MAX]);

/* Whether writing this file would replace the scenario, its input or its panel. */
bool scenario_reads(const struct scenario *scenario, const char *path);

/* The same for its golden images. */
bool scenario_has_image(const struct scenario *scenario, const char *path);

/* Runs that session, and gives each expectation a verdict. */
bool scenario_run(struct scenario *scenario, struct session *session, struct error *error);

#endif
