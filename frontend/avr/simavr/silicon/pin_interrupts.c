/*
 * INTn, and the flags of pin changes. simavr polls a low INTn on every cycle even while it is
 * masked, raises a level only once, and lets a write set the flags that it should clear.
 */
#include "frontend/avr/simavr/silicon/silicon.h"

enum trigger { TRIGGER_LOW, TRIGGER_CHANGE, TRIGGER_FALLING, TRIGGER_RISING };
enum { MOST_VECTORS = EXTINT_COUNT + PORT_COUNT };

int pin_of_interrupt(const struct machine *machine, int number)
{
    const avr_extint_t *module = machine->external_interrupts;
    if (module == NULL || module->eint[number].port_ioctl == 0)
        return NO_PIN;
    return ((int)(module->eint[number].port_ioctl & 0xFF) - 'A') * PORT_PINS +
           module->eint[number].port_pin;
}

bool pin_has_change_interrupt(const struct machine *machine, int pin)
{
    const avr_ioport_t *port = machine->ports[pin / PORT_PINS].module;
    return port != NULL && port->r_pcint != 0 && bit_is_set(machine->avr, port->pcint.enable) &&
           (machine->avr->data[port->r_pcint] >> pin % PORT_PINS & 1) != 0;
}

/* An INTn with one bit of sense control has only edges. */
static enum trigger trigger_of(const struct machine *machine, int number)
{
    const avr_regbit_t *bits = machine->external_interrupts->eint[number].isc;
    const unsigned upper = bits[1].reg == 0 || bit_is_set(machine->avr, bits[1]);
    return (enum trigger)(2 * upper + bit_is_set(machine->avr, bits[0]));
}

/* A level asks for as long as it lasts, and has no flag. */
static void follow_levels(struct machine *machine)
{
    avr_t *avr = machine->avr;
    for (int number = 0; number < EXTINT_COUNT; number++) {
        const int pin = pin_of_interrupt(machine, number);
        if (pin == NO_PIN || trigger_of(machine, number) != TRIGGER_LOW)
            continue;
        avr_int_vector_t *vector = &machine->external_interrupts->eint[number].vector;
        if (bit_is_set(avr, vector->enable) && !pin_level(machine, pin)) {
            note_pin_read(machine, pin, false);
            avr_raise_interrupt(avr, vector);
        } else if (vector->pending) {
            withdraw_interrupt(avr, vector);
        }
        set_bit(avr, vector->raised, false);
    }
}

void pin_interrupts_sense(struct machine *machine, int pin, bool level)
{
    for (int number = 0; number < EXTINT_COUNT; number++) {
        if (machine->external_interrupts == NULL || pin_of_interrupt(machine, number) != pin)
            continue;
        const enum trigger trigger = trigger_of(machine, number);
        avr_int_vector_t *vector = &machine->external_interrupts->eint[number].vector;
        if (trigger == TRIGGER_LOW)
            follow_levels(machine);
        else if (trigger == TRIGGER_CHANGE || level == (trigger == TRIGGER_RISING))
            avr_raise_interrupt(machine->avr, vector);
        const bool may_need_clock = pin_of_interrupt(machine, 2) == NO_PIN;
        if (trigger != TRIGGER_LOW && vector->pending && may_need_clock &&
            io_clock_is_stopped(machine))
            remark_once(machine,
                        "an edge on INT%d woke the MCU from deep sleep; its datasheet promises "
                        "that only of a low level or a pin change",
                        number);
    }
}

static size_t list_vectors(const struct machine *machine, avr_int_vector_t *vectors[MOST_VECTORS])
{
    size_t count = 0;
    for (int number = 0; number < EXTINT_COUNT; number++) {
        if (pin_of_interrupt(machine, number) != NO_PIN)
            vectors[count++] = &machine->external_interrupts->eint[number].vector;
    }
    for (int port = 0; port < PORT_COUNT; port++) {
        if (machine->ports[port].module != NULL && machine->ports[port].module->pcint.vector != 0)
            vectors[count++] = &machine->ports[port].module->pcint;
    }
    return count;
}

static void write_flags(const struct hook *hook, uint8_t value)
{
    avr_t *avr = hook->machine->avr;
    avr_int_vector_t *vectors[MOST_VECTORS];
    for (size_t i = list_vectors(hook->machine, vectors); i-- > 0;) {
        if (vectors[i]->raised.reg == hook->address &&
            (bits_written(avr, value) & mask_of(vectors[i]->raised)) != 0)
            withdraw_interrupt(avr, vectors[i]);
    }
    follow_levels(hook->machine);
}

static void write_control(const struct hook *hook, uint8_t value)
{
    struct machine *machine = hook->machine;
    avr_int_vector_t *vectors[MOST_VECTORS];
    pass_write_on(hook, value);
    for (int number = 0; number < EXTINT_COUNT; number++) {
        const int pin = pin_of_interrupt(machine, number);
        avr_int_vector_t *vector =
            pin != NO_PIN ? &machine->external_interrupts->eint[number].vector : NULL;
        if (vector != NULL && vector->pending && !bit_is_set(machine->avr, vector->raised))
            withdraw_interrupt(machine->avr, vector);
    }
    follow_levels(machine);
    for (size_t i = list_vectors(machine, vectors); i-- > 0;)
        raise_if_flagged(machine->avr, vectors[i]);
}

static void on_return(avr_irq_t *irq, uint32_t is_running, void *machine)
{
    (void)irq;
    if (is_running == 0)
        follow_levels(machine);
}

static void hook_once(struct machine *machine, unsigned address,
                      void (*write)(const struct hook *, uint8_t))
{
    for (size_t i = 0; i < machine->hook_count; i++) {
        if (machine->hooks[i].address == address && machine->hooks[i].write == write)
            return;
    }
    hook_writes(machine, address, write, NULL);
}

void pin_interrupts_attach(struct machine *machine)
{
    avr_extint_t *module = find_module(machine->avr, "extint", NULL);
    machine->external_interrupts = module;
    for (int number = 0; module != NULL && number < EXTINT_COUNT; number++) {
        const int pin = pin_of_interrupt(machine, number);
        if (pin == NO_PIN || machine->ports[pin / PORT_PINS].module == NULL)
            continue;
        module->io.reset = NULL;
        avr_unconnect_irq(&machine->ports[pin / PORT_PINS].module->io.irq[pin % PORT_PINS],
                          &module->io.irq[number]);
        avr_irq_register_notify(&module->eint[number].vector.irq[AVR_INT_IRQ_RUNNING], on_return,
                                machine);
        hook_once(machine, module->eint[number].isc[0].reg, write_control);
    }
    avr_int_vector_t *vectors[MOST_VECTORS];
    for (size_t i = list_vectors(machine, vectors); i-- > 0;) {
        hook_once(machine, vectors[i]->enable.reg, write_control);
        hook_once(machine, vectors[i]->raised.reg, write_flags);
    }
}
