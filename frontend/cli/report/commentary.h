/* --log and --changes: lines printed while the simulation runs. */
#ifndef SEGSIM_FRONTEND_CLI_REPORT_COMMENTARY_H
#define SEGSIM_FRONTEND_CLI_REPORT_COMMENTARY_H

#include "sim/session/session.h"
#include "sim/words/frame.h"

struct commentary {
    FILE *file;
    const struct panel *panel;
    struct frame_gatherer gatherer;
    bool follows_changes;
    uint64_t revision;
    char last_change[PANEL_TEXT_SIZE + 64];
};

void commentary_start(struct commentary *commentary, struct session *session, FILE *file, bool log,
                      bool changes);
void commentary_finish(struct commentary *commentary, const struct sim_state *state);

#endif
