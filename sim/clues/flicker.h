/* Segments that are cleared and drawn again, over and over. Plain data. */
#ifndef SEGSIM_SIM_CLUES_FLICKER_H
#define SEGSIM_SIM_CLUES_FLICKER_H

#include "chips/chip.h"

/* One cell of RAM, or the display as a whole. */
struct blinker {
    picos dark_since;
    picos lit_since;
    uint8_t value;
    uint8_t when_lit; /* 0 unless it is dark for the moment */
    uint8_t redraws;  /* in a row */
};

struct flicker {
    struct blinker cells[MAX_CELLS];
    struct blinker whole;
    unsigned lit_cells;
    uint64_t redraws; /* that were part of a flicker */
    picos first;
    picos darkness; /* how long it was dark then */
    bool is_whole;
    uint8_t address; /* of a cell that flickers */
};

/* A cell has changed. */
void flicker_note_cell(struct flicker *flicker, picos now, uint8_t address, uint8_t value,
                       bool is_showing);

/* The display has gone on or off. */
void flicker_note_switch(struct flicker *flicker, picos now, bool is_showing);

#endif
