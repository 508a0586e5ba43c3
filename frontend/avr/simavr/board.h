/* An MCU wired to the chip: firmware.c runs it, and wiring.c carries the levels both ways. */
#ifndef SEGSIM_FRONTEND_AVR_SIMAVR_BOARD_H
#define SEGSIM_FRONTEND_AVR_SIMAVR_BOARD_H

#include "frontend/avr/simavr/level_interrupt.h"
#include "sim/session/session.h"

enum { WIRE_IRQ = LINE_COUNT, WIRE_COUNT };

struct firmware;

struct wire {
    struct firmware *firmware;
    struct mcu_pin pin;
    avr_irq_t *input;
    bool is_output; /* the pin's bit in DDR */
    bool is_set;    /* and in PORT */
    bool level;     /* as last fed back */
};

struct firmware {
    struct host host; /* first, so that the two pointers convert */
    struct session *session;
    const char *path;
    avr_t *avr;
    avr_io_t module; /* only to hear of resets */
    struct wire wires[WIRE_COUNT];
    struct level_interrupt level_interrupt; /* on the IRQ wire */
    struct error complaint;
    avr_cycle_count_t stop;          /* where the present run of instructions ends */
    avr_cycle_count_t cycles_before; /* a reset may start simavr's count afresh */
    avr_cycle_count_t reset_at;
    bool was_reset;
    unsigned resets;
    picos until;
    picos irq_due;
    uint64_t commands; /* as of irq_due */
    picos alarm;       /* when a wire next changes by itself */
};

picos board_time(const struct firmware *firmware);

/* The first cycle that begins at or after this time. */
avr_cycle_count_t board_cycle_at(const struct firmware *firmware, picos time);

/* Wires up the pins that the session's options name. */
bool board_connect(struct firmware *firmware, struct error *error);
void board_recover_from_reset(struct firmware *firmware);

#endif
