/* --log and --changes: lines printed while the simulation runs. */
#ifndef SEGSIM_FRONTEND_CLI_REPORT_COMMENTARY_H
#define SEGSIM_FRONTEND_CLI_REPORT_COMMENTARY_H

#include "sim/readings/follower.h"
#include "sim/words/frame.h"

struct commentary {
    struct follower follower;
    struct commentator {
        FILE *file;
        const struct display *display;
        int name_width; /* of the longest name */
        struct frame_gatherer gatherer;
        char last_change[3 * PANEL_TEXT_SIZE];
    } displays[MAX_DISPLAYS];
    size_t display_count;
};

void commentary_start(struct commentary *commentary, struct session *session, FILE *file);

/* After each step of the session: prints and flushes what has settled. */
void commentary_catch_up(struct commentary *commentary);
void commentary_finish(struct commentary *commentary);

#endif
