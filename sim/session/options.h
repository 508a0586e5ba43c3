/* How a simulation is set up. Flags and scenario keys share these names and this parsing. */
#ifndef SEGSIM_SIM_SESSION_OPTIONS_H
#define SEGSIM_SIM_SESSION_OPTIONS_H

#include "chips/part.h"
#include "traces/trace.h"

enum { MAX_PIN_OPTIONS = 8, MAX_KEY_OPTIONS = 1024 };
#define NOT_GIVEN (-1)

/* Strings are borrowed, and must outlive the options. */
struct options {
    const char *chip;
    const char *panel;
    struct pin_option {
        char pin[32];
        const char *target; /* a channel, or a pin of the MCU */
    } pins[MAX_PIN_OPTIONS];
    size_t pin_count;
    const char *keys[MAX_KEY_OPTIONS];
    size_t key_count;
    picos end; /* --at or --for; NEVER runs to the end of the trace */
    picos rise;
    bool running;
    bool host_only;
    enum supply supply;
    int64_t oscillator_hz;
    int64_t external_hz;
    struct trace_options trace;
    const char *mcu;
    uint32_t cpu_hz;
};

void options_init(struct options *options);

/* `name` is the flag without its dashes. A switch takes NULL for its value. */
bool options_set(struct options *options, const char *name, const char *value, struct error *error);
bool options_add_pin(struct options *options, const char *pin, const char *target,
                     struct error *error);

/* The flags that would set these options again, each after a blank. Leaves out the end. */
void options_add_flags(struct text *text, const struct options *options);

#endif
