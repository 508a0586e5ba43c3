/* STB, CLK and DIN or DIO. A frame runs from STB falling to STB rising. */
#include "chips/led_bytes.h"

void strobe_edge(struct port *port, struct led_core *led, const struct part *part,
                 const struct edge *edge, struct events *events)
{
    if (edge->line == LINE_SELECT) {
        if (edge->rising)
            port_close(port, port->bits, FAULT_LEFTOVER_BITS, events);
        else
            port_open(port, PORT_COMMAND, events);
    } else if (edge->line == LINE_CLOCK && port_in_frame(port)) {
        if (edge->rising)
            led_port_take_bit(port, led, part, edge, events);
        else
            led_port_send_bit(port);
    }
}
