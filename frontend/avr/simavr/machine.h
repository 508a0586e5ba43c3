/* An MCU on a board: firmware.c runs it, and wiring.c joins simavr's ports to the board's wires. */
#ifndef SEGSIM_FRONTEND_AVR_SIMAVR_MACHINE_H
#define SEGSIM_FRONTEND_AVR_SIMAVR_MACHINE_H

#include "frontend/avr/simavr/level_interrupt.h"
#include "sim/board/board.h"

enum { MCU_PORTS = 12 };

struct mcu_port {
    struct firmware *firmware;
    uint8_t direction; /* DDR */
    uint8_t output;    /* PORT */
    uint8_t wired;
    uint8_t sensed;
};

struct firmware {
    struct host host; /* first, so that the two pointers convert */
    struct session *session;
    const char *path;
    avr_t *avr;
    avr_io_t module; /* only to hear of resets */
    struct board board;
    struct mcu_port ports[MCU_PORTS];
    struct level_interrupt level_interrupt; /* on the IRQ wire */
    struct error complaint;
    avr_cycle_count_t stop;          /* where the present run of instructions ends */
    avr_cycle_count_t cycles_before; /* a reset may start simavr's count afresh */
    avr_cycle_count_t reset_at;
    bool was_reset;
    unsigned resets;
    picos until;
    picos alarm; /* when a wire next changes by itself */
};

picos machine_time(const struct firmware *firmware);

/* The first cycle that begins at or after this time. */
avr_cycle_count_t machine_cycle_at(const struct firmware *firmware, picos time);

bool machine_connect(struct firmware *firmware, struct error *error);
void machine_recover_from_reset(struct firmware *firmware);

#endif
