/* A chip's state in a few words, for reports, logs and the window. */
#ifndef SEGSIM_SIM_WORDS_SUMMARY_H
#define SEGSIM_SIM_WORDS_SUMMARY_H

#include "chips/settings.h"
#include "sim/panel/panel.h"

/* As reports and scenarios spell them. */
extern const char *const setting_keys[SETTING_COUNT];

/* "display on, brightness 5, 6 grids", or "display on, 1/3 bias, 4 commons". */
void add_settings(struct text *text, const struct chip *chip);

/* "RC clock on, timer 1 Hz", or "address 04, auto-increment", and any tone or held keys. */
void add_status(struct text *text, const struct chip *chip, picos now);

/* ", tone 4096 Hz", or nothing. */
void add_tone(struct text *text, const struct chip *chip);

/* Cells in hex, with dashes for those never written. */
void add_ram(struct text *text, const struct chip *chip);

/* The names of those that are lit, each after a blank. */
void add_lit_icons(struct text *text, const struct panel *panel, const struct chip *chip);

/* The text and the lit icons. RAM stands in for a text that is absent, and tells apart what reads
 * as "?". */
void add_what_shows(struct text *text, const struct panel *panel, const struct chip *chip);

/* In double quotes, with a line break as \n. */
void add_quoted(struct text *text, const char *raw);
void add_quoted_panel_text(struct text *text, const struct panel *panel, const struct chip *chip);

#endif
