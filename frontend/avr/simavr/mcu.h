/* Making a simavr core that is quiet and safe, and finding its pins by name. */
#ifndef SEGSIM_FRONTEND_AVR_SIMAVR_MCU_H
#define SEGSIM_FRONTEND_AVR_SIMAVR_MCU_H

#include "frontend/avr/simavr/image.h"

#include <sim_avr.h>

struct mcu_pin {
    char port; /* 'D'; 0 for no pin */
    uint8_t bit;
};

/* `complaint` gets simavr's first error, should the firmware cause one. NULL on failure. */
avr_t *mcu_new(const char *name, uint32_t hz, struct image *image, struct error *complaint,
               struct error *error);
void mcu_free(avr_t *avr);

/* "PD2", or an Arduino's "D2" or "A4". */
bool mcu_find_pin(avr_t *avr, const char *name, struct mcu_pin *pin, struct error *error);

/* One of a port's IOPORT_IRQ_ signals; NULL if there is no such port. */
avr_irq_t *mcu_port_signal(avr_t *avr, char port, int signal);

#endif
