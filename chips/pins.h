/* The serial bus as a chip sees it, and the unit of time. */
#ifndef SEGSIM_CHIPS_PINS_H
#define SEGSIM_CHIPS_PINS_H

#include <stdbool.h>
#include <stdint.h>

/* Picoseconds since power-on. */
typedef int64_t picos;
#define PICOS_PER_SECOND INT64_C(1000000000000)
#define NEVER INT64_MAX

/* For the few functions that run at every edge, where a call costs as much as their work. */
#define ALWAYS_INLINE inline __attribute__((always_inline))

/* Bus lines by role. Each part has its own names for them, and may lack some. */
enum line {
    LINE_SELECT, /* CSB, STB */
    LINE_CLOCK,  /* WRB, CLK */
    LINE_DATA,   /* DATA, DIO, DIN */
    LINE_READ,   /* RDB */
    LINE_COUNT,
};

/* The same lines as a mask of levels. Every line has a pull-up. */
enum {
    PIN_SELECT = 1 << LINE_SELECT,
    PIN_CLOCK = 1 << LINE_CLOCK,
    PIN_DATA = 1 << LINE_DATA,
    PIN_READ = 1 << LINE_READ,
    PINS_IDLE = PIN_SELECT | PIN_CLOCK | PIN_DATA | PIN_READ,
};

enum drive { DRIVE_RELEASE, DRIVE_LOW, DRIVE_HIGH };

/* One line changing level. */
struct edge {
    picos time;
    bool rising;
    unsigned pins; /* all levels, after the change */
};

#endif
