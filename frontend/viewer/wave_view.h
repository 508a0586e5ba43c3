/* Which stretch of time the waveforms show, and the two cursors that measure in it. */
#ifndef SEGSIM_FRONTEND_VIEWER_WAVE_VIEW_H
#define SEGSIM_FRONTEND_VIEWER_WAVE_VIEW_H

#include "frontend/viewer/surroundings.h"

struct wave_view {
    picos from; /* may be negative */
    picos span;
    picos cursor;        /* as it was last seen */
    bool follows_frames; /* until the user zooms or pans */
    bool has_markers;
    picos markers[2];
};

/* Fits the last frame that has begun, or else keeps a cursor that has moved in sight. */
void wave_view_follow(struct wave_view *view, const struct rows *frames, picos cursor);

void wave_view_show(struct wave_view *view, picos from, picos span);

/* The time `about` stays where it is. */
void wave_view_zoom(struct wave_view *view, double factor, picos about);

/* The nearest edge within `reach`, on that lane if it has one and else on any; or `time` itself. */
picos snap_to_edge(const struct waves *waves, size_t lane, picos time, picos reach);

/* The edge that begins the pulse at `time`, with the one that ends it behind it; NULL if either is
 * unknown. */
const struct lane_edge *pulse_at(const struct lane *lane, picos time);

#endif
