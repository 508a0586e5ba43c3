/*
 * simavr has no pull-ups or open drain. So this follows its port and direction registers, lets the
 * board resolve each wire, and feeds the result back.
 */
#include "frontend/avr/simavr/machine.h"

#include <avr_ioport.h>

picos machine_time(const struct firmware *firmware)
{
    picos time = MAX_TIME;
    sample_time(firmware->cycles_before + firmware->avr->cycle, firmware->avr->frequency, &time);
    return time;
}

avr_cycle_count_t machine_cycle_at(const struct firmware *firmware, picos time)
{
    const uint64_t cycle = samples_before(time, firmware->avr->frequency);
    return cycle > firmware->cycles_before ? cycle - firmware->cycles_before : 0;
}

static struct mcu_pin pin_numbered(int pin)
{
    return (struct mcu_pin){(char)('A' + pin / PORT_PINS), (uint8_t)(pin % PORT_PINS)};
}

static bool find_pin(void *context, const char *name, int *number, struct error *error)
{
    struct firmware *firmware = context;
    struct mcu_pin pin;
    if (!mcu_find_pin(firmware->avr, name, &pin, error))
        return false;
    *number = (pin.port - 'A') * PORT_PINS + pin.bit;
    firmware->ports[pin.port - 'A'].wired |= (uint8_t)(1U << pin.bit);
    return true;
}

/* simavr takes the outside levels for a whole port at once. */
static void sense(void *context, int number, bool level)
{
    struct firmware *firmware = context;
    struct mcu_port *port = &firmware->ports[number / PORT_PINS];
    const struct mcu_pin pin = pin_numbered(number);
    const unsigned bit = 1U << pin.bit;
    if (number == firmware->board.wires[WIRE_IRQ].pin)
        level_interrupt_follow(&firmware->level_interrupt, level);
    port->sensed = (uint8_t)(level ? port->sensed | bit : port->sensed & ~bit);
    avr_ioctl(firmware->avr, (uint32_t)AVR_IOCTL_IOPORT_SET_EXTERNAL(pin.port),
              &(avr_ioport_external_t){
                  .name = (unsigned)pin.port & 0x7F, .mask = port->wired, .value = port->sensed});
    if ((port->direction & bit) == 0)
        avr_raise_irq(mcu_port_signal(firmware->avr, pin.port, pin.bit), level);
}

static avr_cycle_count_t on_alarm(avr_t *avr, avr_cycle_count_t when, void *context);

/* A cycle timer, because that also ends the CPU's sleep at the right cycle. */
static void set_alarm(struct firmware *firmware)
{
    avr_t *avr = firmware->avr;
    const picos alarm = board_next_change(&firmware->board);
    if (alarm != NEVER && alarm != firmware->alarm) {
        const avr_cycle_count_t due = machine_cycle_at(firmware, alarm);
        avr_cycle_timer_register(avr, due > avr->cycle ? due - avr->cycle : 1, on_alarm, firmware);
    }
    firmware->alarm = alarm;
}

static avr_cycle_count_t on_alarm(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)when;
    struct firmware *firmware = context;
    if (firmware->alarm == NEVER)
        return 0;
    /* The last instruction of a step may end past it, and the simulation must not. */
    if (firmware->alarm > firmware->until)
        return avr->cycle + 1;
    board_advance(&firmware->board, firmware->alarm);
    set_alarm(firmware);
    return 0;
}

static void drive(struct mcu_port *port)
{
    struct firmware *firmware = port->firmware;
    const picos now = machine_time(firmware);
    board_drive_port(&firmware->board, now < firmware->until ? now : firmware->until,
                     (int)(port - firmware->ports), port->direction, port->output);
    set_alarm(firmware);
}

static void on_direction(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    struct mcu_port *port = context;
    port->direction = (uint8_t)value;
    drive(port);
}

static void on_output(avr_irq_t *irq, uint32_t value, void *context)
{
    (void)irq;
    struct mcu_port *port = context;
    port->output = (uint8_t)value;
    drive(port);
}

static void on_reset(avr_io_t *module)
{
    struct firmware *firmware = (void *)((char *)module - offsetof(struct firmware, module));
    firmware->was_reset = true;
    firmware->reset_at = firmware->avr->cycle;
    firmware->stop = 0;
}

/* simavr clears its registers and timers without telling anyone who follows them. */
void machine_recover_from_reset(struct firmware *firmware)
{
    avr_t *avr = firmware->avr;
    firmware->was_reset = false;
    if (avr->cycle < firmware->reset_at)
        firmware->cycles_before += firmware->reset_at;
    for (size_t i = 0; i < WIRE_COUNT; i++) {
        if (firmware->board.wires[i].pin == NO_PIN)
            continue;
        const struct mcu_pin pin = pin_numbered(firmware->board.wires[i].pin);
        avr_raise_irq(mcu_port_signal(avr, pin.port, IOPORT_IRQ_DIRECTION_ALL), 0);
        avr_raise_irq(mcu_port_signal(avr, pin.port, IOPORT_IRQ_REG_PORT), 0);
        avr_raise_irq(mcu_port_signal(avr, pin.port, pin.bit), 0);
    }
    firmware->alarm = NEVER;
    board_retell(&firmware->board);
    set_alarm(firmware);
    if (firmware->resets++ == 0)
        tell_listener(firmware->session->listener, "%s: the MCU's watchdog reset it at %s",
                      firmware->path, time_text(machine_time(firmware)).text);
}

bool machine_connect(struct firmware *firmware, struct error *error)
{
    avr_t *avr = firmware->avr;
    const struct mcu_link link = {find_pin, sense, firmware};
    if (!board_connect(&firmware->board, firmware->session, link, error))
        return false;
    for (int i = 0; i < MCU_PORTS; i++) {
        struct mcu_port *port = &firmware->ports[i];
        const char name = (char)('A' + i);
        port->firmware = firmware;
        if (port->wired == 0)
            continue;
        avr_irq_register_notify(mcu_port_signal(avr, name, IOPORT_IRQ_DIRECTION_ALL), on_direction,
                                port);
        avr_irq_register_notify(mcu_port_signal(avr, name, IOPORT_IRQ_REG_PORT), on_output, port);
    }
    const int irq = firmware->board.wires[WIRE_IRQ].pin;
    if (irq != NO_PIN)
        level_interrupt_find(&firmware->level_interrupt, avr, pin_numbered(irq));
    firmware->module = (avr_io_t){.kind = "segsim", .reset = on_reset};
    avr_register_io(avr, &firmware->module);
    board_retell(&firmware->board);
    set_alarm(firmware);
    return true;
}
