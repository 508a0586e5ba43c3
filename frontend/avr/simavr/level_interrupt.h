/*
 * Mends simavr's level-triggered INTn. It sets their flag even while they are masked, and then
 * never raises them again. On a real AVR that flag is always clear.
 */
#ifndef SEGSIM_FRONTEND_AVR_SIMAVR_LEVEL_INTERRUPT_H
#define SEGSIM_FRONTEND_AVR_SIMAVR_LEVEL_INTERRUPT_H

#include "frontend/avr/simavr/mcu.h"

#include <avr_extint.h>

struct level_interrupt {
    avr_extint_t *module; /* NULL if the pin is no INTn */
    int number;
    bool pin_is_low;
};

void level_interrupt_find(struct level_interrupt *interrupt, avr_t *avr, struct mcu_pin pin);

/* Call before the pin takes this level. */
void level_interrupt_follow(struct level_interrupt *interrupt, bool level);

#endif
