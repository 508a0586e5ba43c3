/* The window's logic with no window, for tests and benchmarks. */
#ifndef SEGSIM_TESTS_SUPPORT_RIG_H
#define SEGSIM_TESTS_SUPPORT_RIG_H

#include "frontend/viewer/app/app.h"

struct rig {
    char line[1024];
    char *words[32];
    struct arguments arguments;
    struct app *app;
    struct viewer *viewer; /* the app's, as of the last update */
};

/* Takes what would follow `segsim view`, split at blanks. 1280 by 800, and open but perhaps still
 * loading. Aborts on failure. */
void rig_start(struct rig *rig, const char *format, ...) PRINTF_LIKE(2, 3);

/* Until it has loaded, learned and searched all that it was asked to. */
void rig_wait(struct rig *rig);
void rig_stop(struct rig *rig);

/* What the window does for each picture. */
void rig_update(struct rig *rig, double seconds);
void rig_key(struct rig *rig, struct keystroke stroke);
void rig_click(struct rig *rig, struct point point);

/* Types it into the menu, waits, and presses Enter. */
void rig_answer(struct rig *rig, const char *text);

#endif
