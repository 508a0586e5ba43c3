/* A chip's state in a few words, for reports, logs and the window. */
#ifndef SEGSIM_SIM_WORDS_SUMMARY_H
#define SEGSIM_SIM_WORDS_SUMMARY_H

#include "sim/panel/panel.h"

/* "display on, brightness 5, 6 grids", or "display on, 1/3 bias, 4 commons". */
void add_settings(struct text *text, const struct chip *chip);

/* ", tone 4096 Hz", or nothing. */
void add_tone(struct text *text, const struct chip *chip);

/* Cells in hex, with dashes for those never written. */
void add_ram(struct text *text, const struct chip *chip);

/* In double quotes, with a line break as \n. */
void add_quoted(struct text *text, const char *raw);
void add_quoted_panel_text(struct text *text, const struct panel *panel, const struct chip *chip);

/* The tone in whole hertz; 0 when silent. */
long rounded_tone_hz(const struct chip *chip);

#endif
