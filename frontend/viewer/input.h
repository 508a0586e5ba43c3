/* What keys and the mouse do to the viewer. */
#ifndef SEGSIM_FRONTEND_VIEWER_INPUT_H
#define SEGSIM_FRONTEND_VIEWER_INPUT_H

#include "frontend/viewer/viewer.h"

/* Any other key is the character that it types. */
enum { KEY_LEFT = 0x100, KEY_RIGHT, KEY_UP, KEY_DOWN, KEY_HOME, KEY_END, KEY_ESCAPE, KEY_TAB };

struct keystroke {
    int key;
    bool shift;
    bool control;
};

struct key_help {
    const char *keys;
    const char *effect;
};

/* Up to a row without keys. */
extern const struct key_help key_help[];

void input_key(struct viewer *viewer, const struct feed *feed, struct keystroke stroke);
void input_move(struct viewer *viewer, struct point point);
void input_press(struct viewer *viewer, struct feed *feed, struct point point);
void input_release(struct viewer *viewer);

/* Positive is away from the user. */
void input_wheel(struct viewer *viewer, const struct feed *feed, int notches);

#endif
