/* What each port of the example driver supplies, besides the driver's own three functions. */
#ifndef SEGSIM_TESTS_E2E_PORTS_PORT_H
#define SEGSIM_TESTS_E2E_PORTS_PORT_H

#include "docs/examples/host-driver/fm1637.h"

/* Good both as numbers and as masks. */
enum { CLK_PIN = 4, DIO_PIN = 16 };

static inline int mcu_pin(enum fm1637_pin pin)
{
    return pin == FM1637_CLK ? CLK_PIN : DIO_PIN;
}

void board_init(void);

#endif
