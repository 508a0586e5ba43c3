/* What both LED ports do within a frame: bytes go LSB first, and the first is a command. */
#ifndef SEGSIM_CHIPS_LED_BYTES_H
#define SEGSIM_CHIPS_LED_BYTES_H

#include "chips/port.h"

/* Hands the eight bits in the shift register to the core. */
void led_port_take_byte(struct port *port, struct led_core *led, const struct part *part, picos now,
                        struct events *events);

/* On a rising clock. True if that completed a byte, which (assumed) takes effect at once. */
static inline bool led_port_take_bit(struct port *port, struct led_core *led,
                                     const struct part *part, const struct edge *edge,
                                     struct events *events)
{
    port->shift |= (uint16_t)((edge->pins >> LINE_DATA & 1) << port->bits);
    if (++port->bits < 8)
        return false;
    led_port_take_byte(port, led, part, edge->time, events);
    return true;
}

/* On a falling clock. The output is open drain. */
static inline void led_port_send_bit(struct port *port)
{
    const bool zero = port->state == PORT_READ && (port->key_byte >> port->bits & 1) == 0;
    port->data = zero ? DRIVE_LOW : DRIVE_RELEASE;
}

#endif
