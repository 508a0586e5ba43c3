/* Dropping pulses that are too short to be meant. Edges that stay keep their times. */
#ifndef SEGSIM_TRACES_DEGLITCH_H
#define SEGSIM_TRACES_DEGLITCH_H

#include "traces/base/units.h"

struct batch;

struct deglitch {
    bool begun;
    uint64_t input;  /* the last levels that came in */
    uint64_t output; /* and that went out; where the two differ, an edge is on probation */
    picos since[64];
};

void deglitch_batch(struct deglitch *filter, picos shortest, struct batch *batch);

#endif
