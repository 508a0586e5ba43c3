/* A panel in box-drawing characters. Colour only adds to it: unlit strokes are then dim, not
 * absent. */
#ifndef SEGSIM_FRONTEND_RENDER_TERMINAL_H
#define SEGSIM_FRONTEND_RENDER_TERMINAL_H

#include "sim/panel/panel.h"

#include <stdio.h>

enum { CANVAS_ROWS = 96, CANVAS_COLUMNS = 200 };

enum ink { INK_PLAIN, INK_LIT, INK_UNLIT };

struct canvas {
    int rows;
    int columns;
    enum panel_look look;
    struct cell {
        char glyph[5]; /* one character; empty for a blank */
        uint8_t ink;
    } cells[CANVAS_ROWS][CANVAS_COLUMNS];
};

/* Draws the panel in a frame. What does not fit the canvas is cut off. */
void canvas_draw(struct canvas *canvas, const struct panel *panel, const struct chip *chip);

/* Without a newline, and always canvas->columns wide, so that two can stand side by side. */
void canvas_print_row(FILE *file, const struct canvas *canvas, int row, bool colour);

#endif
