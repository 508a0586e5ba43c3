/* What a scenario can expect to hold at one instant. */
#ifndef SEGSIM_SIM_SCENARIO_CONDITION_H
#define SEGSIM_SIM_SCENARIO_CONDITION_H

#include "sim/panel/panel.h"
#include "traces/base/json.h"
#include "traces/base/units.h"

enum setting {
    SETTING_DISPLAY_ON,
    SETTING_BRIGHTNESS,
    SETTING_GRIDS,
    SETTING_BIAS,
    SETTING_COMMONS,
    SETTING_TONE_HZ,
    SETTING_IRQ,
    SETTING_COUNT
};

enum { ANY = -2, UNWRITTEN = -1, MAX_NAMED_ICONS = 64, CONDITION_KEYS = SETTING_COUNT + 4 };

/* Strings are borrowed from the JSON. */
struct condition {
    size_t clauses;
    const char *text;
    int settings[SETTING_COUNT];
    int16_t ram[MAX_CELLS];
    size_t icon_count;
    struct icon_clause {
        const char *name;
        struct dot dot;
        bool lit;
    } icons[MAX_NAMED_ICONS];
};

extern const char *const condition_keys[CONDITION_KEYS + 1];

/* Reads those of the object's keys that are among condition_keys. */
bool condition_read(struct condition *condition, const cJSON *json, const struct panel *panel,
                    struct error *error);

bool condition_holds(const struct condition *condition, const struct panel *panel,
                     const struct chip *chip, picos time);

/* The clauses as they are expected, or the same things as the chip has them. */
void condition_add_expected(struct text *text, const struct condition *condition);
void condition_add_actual(struct text *text, const struct condition *condition,
                          const struct panel *panel, const struct chip *chip, picos time);

/* False if the part has no such mode, the panel no such text, or the clauses contradict each other.
 */
bool condition_is_possible(const struct condition *condition, const struct panel *panel);

/* Alters a copy of a chip until it looks as expected, for drawing. */
void condition_impose(const struct condition *condition, const struct panel *panel,
                      struct chip *chip);

#endif
