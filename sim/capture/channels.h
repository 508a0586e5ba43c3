/* A capture's channels by name, both ways. */
#ifndef SEGSIM_SIM_CAPTURE_CHANNELS_H
#define SEGSIM_SIM_CAPTURE_CHANNELS_H

#include "chips/part.h"
#include "traces/trace.h"

enum { NO_CHANNEL = -1 };

/* The channel on each bus line. */
struct pin_map {
    int channel[LINE_COUNT];
};

static inline struct pin_map pin_map_empty(void)
{
    return (struct pin_map){{NO_CHANNEL, NO_CHANNEL, NO_CHANNEL, NO_CHANNEL}};
}

/* "CLK", "top.dut.CLK", "PORTD[4]", or "#3" for the fourth channel. */
bool find_channel(const struct trace *trace, const char *name, int *channel, struct error *error);

/* The shortest of those spellings that means only this channel. */
void add_channel_name(struct text *text, const struct trace *trace, int channel);

/* The first dozen or so. */
void add_channel_list(struct text *text, const struct trace *trace);

/* "--pin CLK=D0 --pin DIO=D1", ready for a shell. */
void add_pin_flags(struct text *text, const struct trace *trace, const struct part *part,
                   struct pin_map map);

#endif
