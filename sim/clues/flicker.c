#include "sim/clues/flicker.h"

#include "traces/base/units.h"

/* Assumed: the eye misses a shorter gap, and a longer one is a blink that is meant. */
#define SHORTEST_GAP (5 * MILLISECOND)
#define LONGEST_GAP (90 * MILLISECOND)
#define LONGEST_PERIOD (400 * MILLISECOND)

enum { REDRAWS_TO_FLICKER = 4 };

/* Returns whether it has just been redrawn as part of a flicker. Any third value starts the count
 * again. */
static bool follow(struct blinker *blinker, picos now, uint8_t value)
{
    const uint8_t before = blinker->value;
    const bool is_redrawn = blinker->when_lit != 0 && value == blinker->when_lit;
    const picos gap = now - blinker->dark_since;
    blinker->value = value;
    if (blinker->when_lit == 0 && (value & ~before) == 0) {
        blinker->when_lit = before;
        blinker->dark_since = now;
        return false;
    }
    const bool keeps_up = blinker->redraws == 0 || now - blinker->lit_since <= LONGEST_PERIOD;
    if (!is_redrawn || gap < SHORTEST_GAP || gap > LONGEST_GAP)
        blinker->redraws = 0;
    else if (!keeps_up)
        blinker->redraws = 1;
    else if (blinker->redraws < REDRAWS_TO_FLICKER)
        blinker->redraws++;
    blinker->when_lit = 0;
    blinker->lit_since = now;
    return blinker->redraws == REDRAWS_TO_FLICKER;
}

/* The cells of one pass over the display count once. */
static void count_redraw(struct flicker *flicker, const struct blinker *blinker, picos now)
{
    if (flicker->redraws == 0) {
        flicker->first = blinker->dark_since;
        flicker->darkness = now - blinker->dark_since;
        flicker->is_whole = blinker == &flicker->whole;
        flicker->address = flicker->is_whole ? 0 : (uint8_t)(blinker - flicker->cells);
        flicker->redraws = REDRAWS_TO_FLICKER;
    } else if (blinker ==
               (flicker->is_whole ? &flicker->whole : &flicker->cells[flicker->address])) {
        flicker->redraws++;
    }
}

void flicker_note_switch(struct flicker *flicker, picos now, bool is_showing)
{
    const bool is_lit = is_showing && flicker->lit_cells > 0;
    if (is_lit != (flicker->whole.value != 0) && follow(&flicker->whole, now, is_lit))
        count_redraw(flicker, &flicker->whole, now);
}

void flicker_note_cell(struct flicker *flicker, picos now, uint8_t address, uint8_t value,
                       bool is_showing)
{
    struct blinker *cell = &flicker->cells[address];
    if (cell->value == 0 || value == 0) {
        flicker->lit_cells = value != 0 ? flicker->lit_cells + 1 : flicker->lit_cells - 1;
        flicker_note_switch(flicker, now, is_showing);
    }
    if (follow(cell, now, value) && is_showing)
        count_redraw(flicker, cell, now);
}
