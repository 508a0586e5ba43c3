/*
 * The wires between an MCU and the chip. This knows no CPU emulator: whatever runs the firmware
 * says what its ports drive, and is told what its pins sense.
 */
#ifndef SEGSIM_SIM_BOARD_BOARD_H
#define SEGSIM_SIM_BOARD_BOARD_H

#include "sim/session/session.h"

enum { PORT_PINS = 8, NO_PIN = -1 };

/* Pin n is bit n % PORT_PINS of port n / PORT_PINS. */
struct mcu_link {
    bool (*find_pin)(void *context, const char *name, int *pin, struct error *error);
    void (*sense)(void *context, int pin, bool level);
    void *context;
};

enum { WIRE_IRQ = LINE_COUNT, WIRE_COUNT };

struct board {
    struct sim *sim;
    struct mcu_link mcu;
    struct wire {
        int pin;
        bool level; /* as the MCU was last told */
    } wires[WIRE_COUNT];
    picos irq_due;
    uint64_t commands; /* as of irq_due */
};

/* Wires up the pins that the session's options name. */
bool board_connect(struct board *board, struct session *session, struct mcu_link mcu,
                   struct error *error);

/* A port's pins all change at once. Those in `outputs` drive their bit of `levels`. */
void board_drive_port(struct board *board, picos now, int port, unsigned outputs, unsigned levels);

/* When a wire next changes by itself, or NEVER; and bringing the board up to such a time. */
picos board_next_change(const struct board *board);
void board_advance(struct board *board, picos time);

/* Tells the MCU every level, as it needs after a reset. */
void board_retell(struct board *board);

#endif
