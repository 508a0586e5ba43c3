/* STB, CLK and DIN or DIO. A frame runs from STB falling to STB rising. */
#include "chips/chip.h"
#include "chips/led_bytes.h"

void strobe_edge(struct chip *chip, const struct part *part, picos now, enum line line,
                 struct events *events)
{
    struct port *port = &chip->port;
    const struct edge edge = chip_edge(chip, now, line);
    if (line == LINE_SELECT) {
        if (edge.rising)
            port_close(port, port->bits, FAULT_LEFTOVER_BITS, events);
        else
            port_open(port, PORT_COMMAND, events);
    } else if (line == LINE_CLOCK && port_in_frame(port)) {
        if (edge.rising)
            led_port_take_bit(port, &chip->led, part, &edge, events);
        else
            led_port_send_bit(port);
    }
}
