#include "sim/clues/pulses.h"

enum { FAR_SHORTER = 4, FEWEST_TO_COMPARE = 7 };

void pulses_note(struct pulses *pulses, picos began, picos width)
{
    unsigned place = pulses->count < KEPT_PULSES ? pulses->count : KEPT_PULSES;
    pulses->count += pulses->count < FEWEST_TO_COMPARE;
    for (; place > 0 && pulses->shortest[place - 1] > width; place--) {
        if (place < KEPT_PULSES)
            pulses->shortest[place] = pulses->shortest[place - 1];
    }
    if (place < KEPT_PULSES)
        pulses->shortest[place] = width;
    if (place == 0)
        pulses->shortest_at = began;
}

picos pulses_dwarfed_by(const struct pulses *pulses)
{
    if (pulses->count == 0 || (pulses->usual == 0 && pulses->count < FEWEST_TO_COMPARE))
        return 0;
    picos others = pulses->count >= KEPT_PULSES ? pulses->shortest[KEPT_PULSES - 1] : pulses->usual;
    if (pulses->usual != 0 && pulses->usual < others)
        others = pulses->usual;
    return pulses->shortest[0] < others / FAR_SHORTER ? others : 0;
}

void pulses_end_frame(struct pulses *pulses, bool was_shifted)
{
    const picos others = was_shifted ? pulses_dwarfed_by(pulses) : 0;
    if (others != 0)
        pulses->usual = others;
    else if (pulses->usual == 0 ? pulses->count >= FEWEST_TO_COMPARE
                                : pulses->count > 0 && pulses->shortest[0] < pulses->usual)
        pulses->usual = pulses->shortest[0] > 0 ? pulses->shortest[0] : 1;
    pulses->count = 0;
}
