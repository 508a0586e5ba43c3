/* --log and --changes: lines printed while the simulation runs. */
#ifndef SEGSIM_FRONTEND_CLI_REPORT_COMMENTARY_H
#define SEGSIM_FRONTEND_CLI_REPORT_COMMENTARY_H

#include "sim/readings/follower.h"
#include "sim/words/frame.h"

struct commentary {
    FILE *file;
    const struct panel *panel;
    struct frame_gatherer gatherer;
    struct follower follower;
    char last_change[3 * PANEL_TEXT_SIZE];
};

void commentary_start(struct commentary *commentary, struct session *session, FILE *file);

/* After each step of the session: prints and flushes what has settled. */
void commentary_catch_up(struct commentary *commentary);
void commentary_finish(struct commentary *commentary, const struct sim_state *state);

#endif
