/* The voltage between BZ and BZB, as a sound file. */
#ifndef SEGSIM_SIM_RECORDING_BUZZER_H
#define SEGSIM_SIM_RECORDING_BUZZER_H

#include "sim/simulation/sim.h"

struct buzzer {
    FILE *file;
    picos from;
    uint32_t samples;
    picos charge; /* level times duration, so far in this sample */
};

struct observer buzzer_start(struct buzzer *buzzer, FILE *file, picos from);
void buzzer_finish(struct buzzer *buzzer);

#endif
