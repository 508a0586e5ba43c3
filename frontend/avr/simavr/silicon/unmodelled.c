/* What neither simavr nor this folder models. None of it may be used in silence. */
#include "frontend/avr/simavr/silicon/silicon.h"

enum { USBCON = 0xD8, LAST_USB_REGISTER = 0xF4, TINY_TCCR1 = 0x50, TINY_USI_START = 13 };

static void write_usb(const struct hook *hook, uint8_t value)
{
    hook->machine->avr->data[hook->address] = value;
    if ((value & 0x80) != 0)
        remark_once(hook->machine, "the firmware switched USB on, which is not modelled: no host "
                                   "ever answers, and its Serial prints nothing");
}

static uint8_t read_comparator(const struct hook *hook)
{
    enum { OUTPUT_AND_FLAG = 0x30 };
    uint8_t bits = 0;
    if (bits_read(hook->machine->avr, &bits) && (bits & OUTPUT_AND_FLAG) != 0 &&
        __builtin_popcount(bits) <= 2)
        remark_once(hook->machine,
                    "the firmware read the analog comparator, which is not modelled");
    return pass_read_on(hook);
}

static unsigned comparator_register(const struct machine *machine)
{
    return machine->family->fuses == FUSES_MEGA ? 0x50 : 0x28;
}

void unmodelled_attach(struct machine *machine)
{
    avr_t *avr = machine->avr;
    hook_reads(machine, comparator_register(machine), read_comparator, NULL);
    if (!machine->family->has_usb)
        return;
    /* simavr's USB prints to standard output, so its registers become plain memory. */
    for (unsigned address = USBCON; address <= LAST_USB_REGISTER; address++) {
        avr->io[AVR_DATA_TO_IO(address)].w.c = NULL;
        avr->io[AVR_DATA_TO_IO(address)].r.c = NULL;
    }
    hook_writes(machine, USBCON, write_usb, NULL);
}

static void look_at_buses(struct machine *machine)
{
    avr_t *avr = machine->avr;
    const avr_spi_t *spi = machine->spi.module;
    const avr_twi_t *twi = machine->twi.module;
    const avr_uart_t *usart = machine->usart.module;
    if (spi != NULL && bit_is_set(avr, spi->spe) && !bit_is_set(avr, spi->mstr))
        remark_once(machine, "SPI was set up as a slave, which is not modelled");
    if (twi != NULL && bit_is_set(avr, twi->twen) && avr->data[twi->r_twar] >> 1 != 0x7F &&
        avr->data[twi->r_twar] != 0)
        remark_once(machine, "I2C was given an address of its own; being a slave is not modelled");
    if (usart == NULL || !(bit_is_set(avr, usart->txen) || bit_is_set(avr, usart->rxen)))
        return;
    if ((avr->data[usart->r_ucsrc] & 0x40) != 0)
        remark_once(machine, "the USART was set to a synchronous or SPI mode, which is not "
                             "modelled: its pins do not move");
    for (unsigned i = 0; i < 2; i++) {
        const int pin = pin_in(machine->family->serial, i);
        if (bit_is_set(avr, i == 0 ? usart->rxen : usart->txen) &&
            board_has_display_on(&machine->board, pin))
            remark_once(machine,
                        "the USART was switched on, and on a real MCU it takes %s from the "
                        "display; that is not modelled",
                        pin_text(machine->family, pin).text);
    }
}

static void look_at_timers(struct machine *machine)
{
    avr_t *avr = machine->avr;
    for (size_t i = 0; i < machine->timer_count; i++) {
        avr_timer_t *timer = machine->timers[i];
        const bool is_heard = bit_is_set(avr, timer->overflow.enable) ||
                              bit_is_set(avr, timer->comp[0].interrupt.enable);
        if (bit_is_set(avr, timer->disabled) && is_heard && timer->tov_cycles != 0 &&
            !machine->sleep.is_asleep && !bit_is_set(avr, timer->as2))
            remark_once(machine, "PRR switched timer %c off, which is modelled only during sleep",
                        timer->name);
    }
    if (machine->family->usi_start_vector == TINY_USI_START && (avr->data[TINY_TCCR1] & 0xC0) != 0)
        remark_once(
            machine,
            "timer 1 was set to CTC or PWM, which on this MCU is not modelled: it counts to 255");
}

/* An input that wakes or interrupts is read, too. */
static void look_at_interrupt_pins(struct machine *machine)
{
    const avr_t *avr = machine->avr;
    const struct polling polling = machine->polling;
    for (int number = 0; number < EXTINT_COUNT; number++) {
        const int pin = pin_of_interrupt(machine, number);
        if (pin != NO_PIN &&
            bit_is_set(avr, machine->external_interrupts->eint[number].vector.enable))
            note_pin_read(machine, pin, false);
    }
    for (int pin = 0; pin < PIN_AREF; pin++) {
        if (pin_has_change_interrupt(machine, pin))
            note_pin_read(machine, pin, false);
    }
    machine->polling = polling;
}

void unmodelled_look(struct machine *machine)
{
    avr_t *avr = machine->avr;
    avr_adc_t *adc = machine->adc.module;
    look_at_buses(machine);
    look_at_timers(machine);
    look_at_interrupt_pins(machine);
    if ((avr->data[comparator_register(machine)] & 0x88) == 0x08)
        remark_once(machine, "the analog comparator's interrupt was enabled, and is not modelled");
    if (adc != NULL && bit_is_set(avr, adc->adate) &&
        avr_regbit_get_array(avr, adc->adts, COUNT_OF(adc->adts)) != 0)
        remark_once(machine,
                    "the ADC was set to be triggered by a timer or a pin, which is not modelled");
    if (machine->family->fuses == FUSES_MEGA &&
        (avr->data[machine->family->pull_up_disable_register] & 0x02) != 0)
        remark_once(machine,
                    "IVSEL moved the interrupt vectors to the boot section, which is not modelled");
}
