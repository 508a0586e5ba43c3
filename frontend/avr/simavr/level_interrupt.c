#include "frontend/avr/simavr/level_interrupt.h"

#include <avr_ioport.h>
#include <string.h>

/* Less than the CPU takes to enter an interrupt. */
enum { POLL_CYCLES = 2 };

void level_interrupt_find(struct level_interrupt *interrupt, avr_t *avr, struct mcu_pin pin)
{
    for (avr_io_t *io = avr->io_port; io != NULL; io = io->next) {
        avr_extint_t *module = (avr_extint_t *)io;
        for (int n = 0; strcmp(io->kind, "extint") == 0 && n < EXTINT_COUNT; n++) {
            if (module->eint[n].port_ioctl == (uint32_t)AVR_IOCTL_IOPORT_GETIRQ(pin.port) &&
                module->eint[n].port_pin == pin.bit)
                *interrupt = (struct level_interrupt){module, n, false};
        }
    }
}

/* Returns whether the interrupt is set to trigger on the level. */
static bool clear_stale_flag(const struct level_interrupt *interrupt)
{
    avr_t *avr = interrupt->module->io.avr;
    avr_regbit_t *sense = interrupt->module->eint[interrupt->number].isc;
    const avr_int_vector_t *vector = &interrupt->module->eint[interrupt->number].vector;
    const bool on_level = sense[1].reg != 0 && avr_regbit_get_array(avr, sense, 2) == 0;
    if (on_level && !vector->pending)
        avr_regbit_clear(avr, vector->raised);
    return on_level;
}

static avr_cycle_count_t poll(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)when;
    const struct level_interrupt *interrupt = context;
    return clear_stale_flag(interrupt) && interrupt->pin_is_low ? avr->cycle + POLL_CYCLES : 0;
}

void level_interrupt_follow(struct level_interrupt *interrupt, bool level)
{
    interrupt->pin_is_low = !level;
    if (interrupt->module != NULL && clear_stale_flag(interrupt))
        avr_cycle_timer_register(interrupt->module->io.avr, POLL_CYCLES, poll, interrupt);
}
