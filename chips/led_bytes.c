#include "chips/led_bytes.h"

static enum port_state state_after(const struct part *part, uint8_t command)
{
    if (!led_reads_keys(command))
        return PORT_WRITE;
    return part->key_format == KEYS_NONE ? PORT_VOID : PORT_READ;
}

void led_port_take_byte(struct port *port, struct led_core *led, const struct part *part, picos now,
                        struct events *events)
{
    const uint8_t byte = (uint8_t)port->shift;
    port->shift = 0;
    port->bits = 0;
    if (port->bytes < UINT8_MAX)
        port->bytes++;
    if (port->state == PORT_WRITE) {
        led_data(led, part, byte, events);
    } else if (port->state == PORT_COMMAND) {
        port->opening = byte;
        led_command(led, part, now, byte, events);
        port->state = state_after(part, byte);
        port->keys = led->scan.latched;
    } else if (port->state == PORT_READ) {
        emit(events, EVENT_READ, port->key_index, byte);
        if (port->key_index < UINT8_MAX)
            port->key_index++;
    }
    if (port->state == PORT_READ)
        port->key_byte = keys_encode(part, port->keys, port->key_index);
}
