/*
 * A STOP that the chip could not see, since it held DIO low. Some working drivers also raise DIO
 * during each ACK clock, so it counts only once a command has been swallowed. Plain data.
 */
#ifndef SEGSIM_SIM_CLUES_LOST_STOP_H
#define SEGSIM_SIM_CLUES_LOST_STOP_H

#include "chips/chip.h"

/* Of one frame. */
struct lost_stop {
    picos at;
    uint8_t held_stops;
    bool is_fresh;  /* no byte has come since the last */
    bool swallowed; /* a byte after one would have been a command */
    uint8_t command;
    bool is_told;
};

/* The host has let DIO go while CLK is high, and the chip holds it low. */
void lost_stop_note(struct lost_stop *stop, picos now);

static inline bool lost_stop_wants(const struct lost_stop *stop, const struct event *event)
{
    return stop->held_stops > 0 || event->kind == EVENT_READ;
}

/* Whether this event makes it certain. */
bool lost_stop_take(struct lost_stop *stop, const struct part *part, picos now,
                    const struct event *event);

#endif
