/* How a chip describes itself, so that nothing outside this folder has to look inside a core. */
#ifndef SEGSIM_CHIPS_SETTINGS_H
#define SEGSIM_CHIPS_SETTINGS_H

#include "chips/chip.h"

/* What reports show and scenarios can expect. Each part has only some. */
enum setting {
    SETTING_DISPLAY_ON,
    SETTING_BRIGHTNESS,
    SETTING_GRIDS,
    SETTING_BIAS, /* n, for 1/n */
    SETTING_COMMONS,
    SETTING_TONE_HZ, /* rounded; 0 when silent */
    SETTING_IRQ,     /* the level */
    SETTING_COUNT
};

bool part_has_setting(const struct part *part, enum setting setting);

/* Whether any commands could give the part this value. */
bool part_allows(const struct part *part, enum setting setting, int value);

/* 0 for a setting that the part lacks. `time` matters only to IRQ. */
int chip_setting(const struct chip *chip, enum setting setting, picos time);

/* What lies behind the settings: for saying why a display is dark, and for the window. */
struct status {
    bool switched_on; /* by LCD ON or display control, whether or not a clock runs */
    enum off_cause off_cause;
    bool lacks_bias; /* the part needs BIAS, and none has come */

    bool chooses_clock; /* if not, its RC oscillator runs from power-on */
    enum clock_source source;
    bool source_exists;
    bool system_on;
    picos clock_since;

    unsigned timer_hz;     /* 0 while disabled */
    picos watchdog_period; /* likewise */
    bool irq_on;

    bool keeps_address; /* from one frame to the next */
    uint8_t address;
    bool fixed_address;
};

struct status chip_status(const struct chip *chip);

/*
 * What a segment gets over one scan: on an LCD the mean square of its voltage, with VLCD as 1,
 * and on LEDs its share of the time.
 */
struct dose {
    double lit;
    double dark;
};

struct dose chip_dose(const struct chip *chip);

/* The dose in the mode that scans the most commons, at full brightness. */
struct dose part_fullest_dose(const struct part *part);

/* How long the LEDs take to light each grid once; 0 for an LCD, which is too slow to show that. */
picos chip_visible_scan(const struct chip *chip);

#endif
