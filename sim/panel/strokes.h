/* The strokes of 7-, 14- and 16-segment characters, as a panel file lists them. */
#ifndef SEGSIM_SIM_PANEL_STROKES_H
#define SEGSIM_SIM_PANEL_STROKES_H

#include "sim/panel/font.h"

enum { MOST_STROKES = 16 };

struct stroke_layout {
    unsigned segments;
    double width;                        /* as a share of the height */
    const char *names[MOST_STROKES + 2]; /* with the decimal point last, and then NULL */
    stroke_set strokes[MOST_STROKES + 1];
};

const struct stroke_layout *stroke_layout_of(unsigned segments);

#endif
