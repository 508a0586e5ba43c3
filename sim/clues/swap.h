/* A second chip with clock and data swapped, so that the advice to swap them has been tried. Plain
 * data. */
#ifndef SEGSIM_SIM_CLUES_SWAP_H
#define SEGSIM_SIM_CLUES_SWAP_H

#include "chips/chip.h"

enum { SWAP_TRIAL_STEPS = 2000 };

struct swap {
    struct chip chip;
    unsigned steps;
    unsigned frames;
    unsigned good_frames;
};

static inline bool swap_is_on_trial(const struct swap *swap)
{
    return swap->steps < SWAP_TRIAL_STEPS;
}

/* The lines have these levels now. */
void swap_follow(struct swap *swap, picos now, unsigned levels);

static inline bool swap_decodes(const struct swap *swap)
{
    return 2 * swap->good_frames > swap->frames;
}

#endif
