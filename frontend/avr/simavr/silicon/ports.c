/*
 * The I/O ports. simavr has no open drain or outside pull-ups, toggles every high pin for an SBI on
 * PIN, and keeps old levels over a reset. So the board resolves each pin, and simavr is only told.
 */
#include "frontend/avr/simavr/silicon/silicon.h"

static uint8_t bit_of(int pin)
{
    return (uint8_t)(1U << pin % PORT_PINS);
}

bool pin_level(const struct machine *machine, int pin)
{
    return (machine->ports[pin / PORT_PINS].levels & bit_of(pin)) != 0;
}

bool pin_floats(const struct machine *machine, int pin)
{
    const struct port_drive drive = machine->ports[pin / PORT_PINS].drive;
    if (board_is_wired(&machine->board, pin))
        return board_floats(&machine->board, pin);
    return ((drive.low | drive.high | drive.pulled_up) & bit_of(pin)) == 0;
}

bool pin_is_output(const struct machine *machine, int pin)
{
    const avr_ioport_t *module = machine->ports[pin / PORT_PINS].module;
    return module != NULL && (machine->avr->data[module->r_ddr] & bit_of(pin)) != 0;
}

/* simavr's own signal for the pin serves pin-change interrupts and the timers' inputs. */
void ports_sense(void *context, int pin, bool level)
{
    struct machine *machine = context;
    struct mcu_port *port = &machine->ports[pin / PORT_PINS];
    port->levels = (uint8_t)((port->levels & ~bit_of(pin)) | (level ? bit_of(pin) : 0));
    if (port->module == NULL)
        return;
    avr_raise_irq(&port->module->io.irq[pin % PORT_PINS], level);
    pin_interrupts_sense(machine, pin, level);
    if (machine->family->usi != NULL)
        usi_sense(machine, pin, level);
}

void ports_override(struct machine *machine, int pin, enum pin_override override)
{
    uint8_t *overrides = machine->ports[pin / PORT_PINS].overrides;
    for (enum pin_override each = 0; each < PIN_OVERRIDES; each++)
        overrides[each] =
            (uint8_t)((overrides[each] & ~bit_of(pin)) | (each == override ? bit_of(pin) : 0));
}

/* Assumed: I2C pins have their pull-ups, with or without a device. */
static struct port_drive drive_of(const struct machine *machine, const struct mcu_port *port)
{
    const uint8_t *data = machine->avr->data;
    const uint8_t *overrides = port->overrides;
    const struct family *family = machine->family;
    const unsigned open_drain = overrides[PIN_PULLS_LOW] | overrides[PIN_LETS_GO];
    const unsigned outputs = data[port->module->r_ddr] & ~(overrides[PIN_INPUT] | open_drain);
    const unsigned values =
        (data[port->module->r_port] & ~(unsigned)overrides[PIN_LOW]) | overrides[PIN_HIGH];
    const bool may_pull_up =
        (data[family->pull_up_disable_register] >> family->pull_up_disable_bit & 1) == 0;
    return (struct port_drive){
        .low = (uint8_t)((outputs & ~values) | overrides[PIN_PULLS_LOW]),
        .high = (uint8_t)(outputs & values),
        .pulled_up =
            (uint8_t)((may_pull_up ? data[port->module->r_port] & ~outputs : 0) | open_drain),
    };
}

void ports_update(struct machine *machine, int number, avr_cycle_count_t cycle)
{
    struct mcu_port *port = &machine->ports[number];
    const struct port_drive before = port->drive;
    const struct port_drive drive = drive_of(machine, port);
    const unsigned changed = (before.low ^ drive.low) | (before.high ^ drive.high) |
                             (before.pulled_up ^ drive.pulled_up);
    const unsigned wired = machine->board.wired_pins[number];
    port->drive = drive;
    if ((changed & wired) != 0) {
        board_drive_port(&machine->board, machine_sync(machine, cycle), number, drive);
        machine_set_alarm(machine);
    }
    for (unsigned pins = changed & ~wired; pins != 0; pins &= pins - 1) {
        const int pin = number * PORT_PINS + __builtin_ctz(pins);
        const bool level = ((drive.high | drive.pulled_up) & ~drive.low & bit_of(pin)) != 0;
        port->idle_toggles[pin % PORT_PINS]++;
        if (level != pin_level(machine, pin))
            ports_sense(machine, pin, level);
    }
}

static int number_of(const struct hook *hook)
{
    return (int)((const struct mcu_port *)hook->context - hook->machine->ports);
}

static void write_port_or_direction(const struct hook *hook, uint8_t value)
{
    hook->machine->avr->data[hook->address] = value;
    ports_update(hook->machine, number_of(hook), hook->machine->avr->cycle);
}

static void write_toggles(const struct hook *hook, uint8_t value)
{
    const struct mcu_port *port = hook->context;
    avr_t *avr = hook->machine->avr;
    if (hook->machine->family->fuses != FUSES_CLASSIC)
        avr->data[port->module->r_port] ^= bits_written(avr, value);
    ports_update(hook->machine, number_of(hook), avr->cycle);
}

void note_pin_read(struct machine *machine, int pin, bool is_analog)
{
    struct mcu_port *port = &machine->ports[pin / PORT_PINS];
    struct polling *polling = &machine->polling;
    if (!pin_is_output(machine, pin) && !board_has_display_on(&machine->board, pin))
        *polling = (struct polling){pin, machine->avr->cycle, polling->pin_count + 1, is_analog};
    if ((port->known_to_float & bit_of(pin)) != 0 || !pin_floats(machine, pin))
        return;
    port->known_to_float |= bit_of(pin);
    tell_listener(
        machine->session->listener,
        "at %s the firmware read %s, which floats and is taken as %s; give it %s in a scenario",
        time_text(clock_time_at(machine, machine->avr->cycle)).text,
        pin_text(machine->family, pin).text, is_analog ? "0 V" : "low",
        is_analog ? "an input with \"volts\"" : "a button, a pull-up or an input");
}

static uint8_t read_pins(const struct hook *hook)
{
    struct machine *machine = hook->machine;
    const struct mcu_port *port = hook->context;
    const int first = number_of(hook) * PORT_PINS;
    const unsigned existing = machine->family->pins[number_of(hook)];
    uint8_t bits = 0;
    if (bits_read(machine->avr, &bits)) {
        for (unsigned pins = bits & existing; pins != 0; pins &= pins - 1)
            note_pin_read(machine, first + __builtin_ctz(pins), false);
        return port->levels;
    }
    for (unsigned pins = existing & ~port->levels; pins != 0; pins &= pins - 1) {
        if (pin_floats(machine, first + __builtin_ctz(pins)))
            remark_once(machine,
                        "the firmware read all of PIN%c, and any pin of it that floats, such as "
                        "%s, is taken as low",
                        'A' + number_of(hook),
                        pin_text(machine->family, first + __builtin_ctz(pins)).text);
    }
    return port->levels;
}

static void write_pull_up_disable(const struct hook *hook, uint8_t value)
{
    pass_write_on(hook, value);
    for (int number = 0; number < PORT_COUNT; number++) {
        if (hook->machine->ports[number].module != NULL)
            ports_update(hook->machine, number, hook->machine->avr->cycle);
    }
}

void ports_attach(struct machine *machine)
{
    for (avr_ioport_t *module = NULL;
         (module = find_module(machine->avr, "port", module)) != NULL;) {
        if (module->name < 'A' || module->name >= 'A' + ANALOG_PORT || module->r_port == 0)
            continue;
        struct mcu_port *port = &machine->ports[module->name - 'A'];
        port->module = module;
        hook_writes(machine, module->r_port, write_port_or_direction, port);
        hook_writes(machine, module->r_ddr, write_port_or_direction, port);
        hook_writes(machine, module->r_pin, write_toggles, port);
        hook_reads(machine, module->r_pin, read_pins, port);
    }
    hook_writes(machine, machine->family->pull_up_disable_register, write_pull_up_disable, NULL);
}

void ports_reset(struct machine *machine)
{
    for (int number = 0; number < PORT_COUNT; number++) {
        for (enum pin_override each = 0; each < PIN_OVERRIDES; each++)
            machine->ports[number].overrides[each] = 0;
        if (machine->ports[number].module != NULL)
            ports_update(machine, number, machine->avr->cycle);
    }
}
