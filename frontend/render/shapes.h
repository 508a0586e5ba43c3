/* The outlines of a panel's marks, in panel units. Geometry only: no drawing. */
#ifndef SEGSIM_FRONTEND_RENDER_SHAPES_H
#define SEGSIM_FRONTEND_RENDER_SHAPES_H

#include "sim/panel/panel.h"

enum { MOST_OUTLINES = 2 }; /* a colon */

struct outline {
    size_t count;
    struct point corners[MAX_CORNERS];
};

/* Returns how many it filled. For an icon that is a word, the outline is the word's box. */
size_t mark_outlines(const struct element *element, const struct mark *mark,
                     struct outline outlines[MOST_OUTLINES]);

bool mark_contains(const struct element *element, const struct mark *mark, struct point point);

#endif
