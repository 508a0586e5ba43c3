/* A viewer with its loader and no window, for tests and benchmarks. */
#ifndef SEGSIM_TESTS_SUPPORT_RIG_H
#define SEGSIM_TESTS_SUPPORT_RIG_H

#include "frontend/viewer/input.h"

struct rig {
    struct options options;
    struct session session;
    struct loader loader;
    struct viewer *viewer;
};

/* Paused at 0, 1280 by 800, and loading. Set rig->options first. Aborts on failure. */
void rig_start(struct rig *rig, const char *path);
void rig_wait_until_loaded(struct rig *rig);
void rig_stop(struct rig *rig);

/* What the window does for each picture. */
void rig_update(struct rig *rig, double seconds);
void rig_key(struct rig *rig, struct keystroke stroke);
void rig_click(struct rig *rig, struct point point);

#endif
