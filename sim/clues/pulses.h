/* The shortest clock pulses of one polarity, for telling a glitch from a fast driver. Plain data.
 */
#ifndef SEGSIM_SIM_CLUES_PULSES_H
#define SEGSIM_SIM_CLUES_PULSES_H

#include "chips/pins.h"

enum { KEPT_PULSES = 4 };

struct pulses {
    picos usual;                 /* the shortest of earlier frames, glitches aside; 0 until known */
    picos shortest[KEPT_PULSES]; /* in this frame, rising */
    picos shortest_at;
    unsigned count; /* of those that were noted in it */
};

/* Every pulse that is shorter than `usual` has to be noted, and all while that is unknown. */
void pulses_note(struct pulses *pulses, picos began, picos width);

/* What the frame's shortest pulse is far shorter than, if it is one of few; else 0. */
picos pulses_dwarfed_by(const struct pulses *pulses);

/* The short pulses of a frame that came through whole are the driver's own. */
void pulses_end_frame(struct pulses *pulses, bool was_shifted);

#endif
