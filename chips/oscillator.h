/*
 * An oscillator that never ticks. Cycle n ends exactly n / hz seconds after the start, so counts
 * and times convert in closed form, in integers, and nothing drifts.
 */
#ifndef SEGSIM_CHIPS_OSCILLATOR_H
#define SEGSIM_CHIPS_OSCILLATOR_H

#include "chips/pins.h"

/* The highest is the last round rate at which a second's picoseconds times it fit in 64 bits. */
enum { MIN_OSCILLATOR_HZ = 1000, MAX_OSCILLATOR_HZ = 10000000 };

struct oscillator {
    picos started;
    uint64_t counted; /* cycles already handed out */
    uint32_t hz;      /* 0 while stopped */
};

/* Assumed: a source that is started or switched to begins a whole new cycle. */
void oscillator_start(struct oscillator *oscillator, picos now, uint32_t hz);

/* The cycles that have ended since the last call. */
uint64_t oscillator_take(struct oscillator *oscillator, picos now);

/* When this many further cycles will have ended, or NEVER. */
picos oscillator_time_after(const struct oscillator *oscillator, uint64_t cycles);

/*
 * Moves a counter that runs from 0 to length - 1, and returns how often it came back to 0.
 * Assumed: one that a mode change has left past its end returns to 0 at its next step.
 */
uint64_t ring_advance(uint8_t *position, unsigned length, uint64_t steps);

#endif
