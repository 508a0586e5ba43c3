/*
 * Everything that the window shows, and how it changes with time. Neither this nor input.h knows
 * of SDL or cairo. Whatever takes a feed needs its lock; drawing needs only the viewer.
 */
#ifndef SEGSIM_FRONTEND_VIEWER_VIEWER_H
#define SEGSIM_FRONTEND_VIEWER_VIEWER_H

#include "frontend/viewer/layout.h"
#include "frontend/viewer/loader.h"
#include "frontend/viewer/surroundings.h"
#include "sim/simulation/light.h"

#include <sys/stat.h>

enum target_kind {
    TARGET_NONE,
    TARGET_SEGMENT,
    TARGET_RAM_BIT,
    TARGET_KEY,
    TARGET_DISPLAY, /* another than the one in focus */
    TARGET_FRAME,
    TARGET_DIAGNOSTIC,
    TARGET_TIMELINE,
    TARGET_WAVES
};

/* What is under the pointer. */
struct target {
    enum target_kind kind;
    struct ram_bit bit; /* segment and RAM bit */
    key_set key;
    size_t index; /* of the frame row, the diagnostic, the display or the key's set */
    picos time;   /* where a click goes; NEVER for nowhere */
};

struct viewer {
    const char *title;
    const struct session *session; /* only what never changes may be looked at */
    size_t focus;                  /* the display that the panes are about */
    struct stat panel_files[MAX_DISPLAYS];
    const struct panel *panels[PLACE_COUNT];
    struct panel *own_panels[PLACE_COUNT]; /* all but the session's */
    struct error panel_mistake;            /* stays until the file loads again */
    struct message message;
    double message_age; /* in seconds */

    picos cursor;
    picos goal; /* where the cursor goes as soon as that is loaded; NEVER if it is there */
    picos span; /* of the waves */
    int speed_index;
    bool playing;
    bool zoomed_by_hand;
    bool shows_raw;
    bool shows_outputs;
    bool shows_help;
    bool quit;
    bool stale; /* what follows needs viewer_refresh, and the window a new picture */
    enum { SAVE_NOTHING, SAVE_PANEL, SAVE_WINDOW } wants_saved;

    struct point size;
    struct point pointer;
    enum target_kind dragging;
    struct point drag_start;
    picos drag_cursor;
    picos key_release_due; /* a click lasts long enough for a key scan to see it */
    size_t first_diagnostic;

    /* As of the last refresh. */
    enum feed_kind kind;
    uint64_t feed_revision;
    bool complete;
    bool failed;
    double progress;
    picos end;
    struct sim_state state;
    struct light lights[MAX_DISPLAYS];
    struct held held;
    struct diagnostics diagnostics;
    struct activity activity;
    struct frame_rows rows;
    struct waves waves;
    struct layout layout;
    struct target hover;
};

/* With `at` NEVER it starts playing; else it waits there. NULL on failure. */
struct viewer *viewer_new(const struct session *session, const char *title, picos at,
                          struct error *error);
void viewer_free(struct viewer *viewer);

static inline const struct panel *viewer_panel(const struct viewer *viewer)
{
    return viewer->panels[viewer->focus];
}

void viewer_focus(struct viewer *viewer, size_t display);

/* Which of the held sets a place's keys are in. */
static inline size_t viewer_key_set_of(const struct viewer *viewer, size_t place)
{
    if (place == PLACE_BUTTONS)
        return BUTTONS;
    return place < PLACE_RAW ? place : viewer->focus;
}

/* Real time has passed. */
void viewer_tick(struct viewer *viewer, struct feed *feed, double seconds);
void viewer_refresh(struct viewer *viewer, const struct feed *feed);

/* Pauses there. */
void viewer_seek(struct viewer *viewer, picos time);
void viewer_change_speed(struct viewer *viewer, int steps);
void viewer_zoom(struct viewer *viewer, double factor);
void viewer_say(struct viewer *viewer, const char *message);

/* Loads each panel file again that has changed. */
void viewer_check_panel_file(struct viewer *viewer);

double viewer_speed(const struct viewer *viewer);

/* Whether the picture changes without anything being done. */
bool viewer_is_moving(const struct viewer *viewer);

/* In hit.c. Rows and entries that are out of sight get an empty box. */
struct box frame_row_box(const struct viewer *viewer, size_t index);
struct box diagnostic_box(const struct viewer *viewer, size_t index);
struct target viewer_hit(const struct viewer *viewer, struct point point);
picos timeline_time_at(const struct viewer *viewer, double x);
void describe_target(struct text *text, const struct viewer *viewer, const struct target *target);

#endif
