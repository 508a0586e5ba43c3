/* The files that a run writes: --png, --svg, --gif, --wav, --dump and --csv. */
#ifndef SEGSIM_FRONTEND_CLI_REPORT_FILES_H
#define SEGSIM_FRONTEND_CLI_REPORT_FILES_H

#include "frontend/render/film.h"
#include "sim/readings/follower.h"
#include "sim/recording/buzzer.h"
#include "sim/recording/dump.h"
#include "sim/scenario/scenario.h"
#include "traces/base/output.h"

struct files {
    struct session *session;
    struct sim *buzzing; /* the first display that can */
    struct output outputs[OUTPUT_KINDS];
    struct dump dump;
    struct buzzer buzzer;
    struct film film;
    struct follower readings;
    FILE *table;
    bool has_heading;
    picos from;
    picos horizon; /* how far the recordings may run; NEVER if there are none */
    struct error film_error;
};

/* Opens them all first, so that a bad path costs no run. Needs files_discard even if it fails. */
bool files_open(struct files *files, const struct scenario *scenario, struct session *session,
                struct error *error);

/* After each step of the session: writes the readings that have settled. */
void files_catch_up(struct files *files);

/* Whether the recordings can still be made if the run goes on to `time`. */
bool files_check(const struct files *files, picos time, struct error *error);
bool files_commit(struct files *files, struct error *error);
void files_discard(struct files *files);

#endif
