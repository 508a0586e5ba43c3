/*
 * CSB, WRB, RDB and DATA. DATA is taken as WRB rises, and sent as RDB falls.
 *
 *     100  command(9)...                 MSB first; the ninth bit is ignored
 *     101  address(6)  nibble(4)...      D0 first; reads may come before each write
 *     110  address(6)  nibble(4)...      read
 */
#include "chips/chip.h"

enum { ID_BITS = 3, ADDRESS_BITS = 6, COMMAND_BITS = 9, NIBBLE_BITS = 4 };

static uint16_t take_field(struct port *port)
{
    const uint16_t field = port->shift;
    port->shift = 0;
    port->bits = 0;
    return field;
}

/* A data frame keeps its ID in the shift register until the address has come. */
static void take_id(struct port *port, struct events *events)
{
    const unsigned id = port->shift;
    port->bits = 0;
    emit(events, EVENT_FRAME_ID, 0, id);
    if (id == LCD_ID_WRITE || id == LCD_ID_READ) {
        port->state = PORT_ADDRESS;
    } else if (id == LCD_ID_COMMAND) {
        port->state = PORT_COMMAND;
        port->shift = 0;
    } else {
        port->state = PORT_VOID; /* assumed */
        emit_fault_with(events, FAULT_UNKNOWN_COMMAND,
                        (struct details){.command = (uint8_t)id, .is_frame_id = true});
    }
}

static void take_address(struct port *port, struct events *events)
{
    const unsigned field = take_field(port);
    port->pointer.address = field % (1U << ADDRESS_BITS);
    port->state = field >> ADDRESS_BITS == LCD_ID_READ ? PORT_READ : PORT_WRITE;
    emit(events, EVENT_ADDRESS, port->pointer.address, 0);
}

static void take_data_bit(struct port *port, struct lcd_core *lcd, const struct part *part,
                          unsigned bit, struct events *events)
{
    port->shift |= (uint16_t)(bit << port->bits);
    if (++port->bits < NIBBLE_BITS)
        return;
    ram_store(&lcd->ram, part, port->pointer, (uint8_t)take_field(port), events);
    ram_pointer_step(&port->pointer, part, true); /* assumed: it wraps */
    port->read_bits = 0;
    port->read_shift = 0;
}

static void on_write_rise(struct port *port, struct lcd_core *lcd, const struct part *part,
                          const struct edge *edge, struct events *events)
{
    const unsigned bit = edge->pins >> LINE_DATA & 1;
    if ((edge->pins & PIN_READ) == 0)
        emit_fault(events, FAULT_RD_LOW);
    if (port->bytes == 0) {
        port->opening = (uint8_t)((unsigned)port->opening << 1 | bit);
        port->bytes = ++port->opening_bits == 8;
    }
    if (port->state == PORT_READ || port->state == PORT_VOID)
        return;
    if (port->state == PORT_WRITE) {
        take_data_bit(port, lcd, part, bit, events);
        return;
    }
    port->shift = (uint16_t)((unsigned)port->shift << 1 | bit);
    port->bits++;
    if (port->state == PORT_ID && port->bits == ID_BITS)
        take_id(port, events);
    else if (port->state == PORT_ADDRESS && port->bits == ADDRESS_BITS)
        take_address(port, events);
    else if (port->bits == COMMAND_BITS) /* assumed: it runs on its ninth bit */
        lcd_command(lcd, part, edge->time, (uint8_t)(take_field(port) >> 1), events);
}

/* Assumed: a cell outside RAM reads as 0. */
static void on_read_fall(struct port *port, const struct lcd_core *lcd)
{
    const struct ram_bit bit = {port->pointer.address, port->read_bits};
    port->data = ram_bit_is_set(&lcd->ram, bit) ? DRIVE_HIGH : DRIVE_LOW;
}

static void on_read_rise(struct port *port, const struct lcd_core *lcd, const struct part *part,
                         const struct edge *edge, struct events *events)
{
    port->read_shift |= (uint8_t)((edge->pins >> LINE_DATA & 1) << port->read_bits);
    if (++port->read_bits < NIBBLE_BITS)
        return;
    const unsigned address = port->pointer.address;
    emit(events, EVENT_READ, address, port->read_shift);
    if (ram_is_written(&lcd->ram, address) && lcd->ram.cells[address] != port->read_shift)
        emit_fault_with(events, FAULT_READ_MISMATCH,
                        (struct details){.address = (uint8_t)address, .datum = port->read_shift});
    port->read_bits = 0;
    port->read_shift = 0;
    /* In read-modify-write it is the write that moves on. */
    if (port->state == PORT_READ)
        ram_pointer_step(&port->pointer, part, true);
}

static void on_deselect(struct port *port, struct events *events)
{
    const bool lacks_ninth_bit = port->state == PORT_COMMAND && port->bits == COMMAND_BITS - 1;
    port_close(port, (unsigned)port->bits + port->read_bits,
               lacks_ninth_bit ? FAULT_SHORT_COMMAND : FAULT_LEFTOVER_BITS, events);
}

struct details lcd_port_progress(const struct port *port)
{
    static const uint8_t widths[PORT_VOID + 1] = {[PORT_ID] = ID_BITS,
                                                  [PORT_ADDRESS] = ADDRESS_BITS,
                                                  [PORT_COMMAND] = COMMAND_BITS,
                                                  [PORT_WRITE] = NIBBLE_BITS,
                                                  [PORT_READ] = NIBBLE_BITS};
    return (struct details){.clocks = port->state == PORT_READ ? port->read_bits : port->bits,
                            .needed = widths[port->state],
                            .line = port->state == PORT_READ ? LINE_READ : LINE_CLOCK};
}

void lcd_port_edge(struct chip *chip, const struct part *part, picos now, enum line line,
                   struct events *events)
{
    struct port *port = &chip->port;
    const struct edge edge = chip_edge(chip, now, line);
    if (line == LINE_SELECT) {
        if (edge.rising)
            on_deselect(port, events);
        else
            port_open(port, PORT_ID, events);
    } else if (line == LINE_CLOCK && port_in_frame(port)) {
        if (edge.rising)
            on_write_rise(port, &chip->lcd, part, &edge, events);
        else
            port->data = DRIVE_RELEASE; /* assumed: a read bit is held until here */
    } else if (line == LINE_READ && (port->state == PORT_READ || port->state == PORT_WRITE)) {
        if (!edge.rising)
            on_read_fall(port, &chip->lcd);
        else if (port->data != DRIVE_RELEASE)
            on_read_rise(port, &chip->lcd, part, &edge, events);
    }
}
