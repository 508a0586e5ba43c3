/*
 * The USART is simavr's, which moves whole bytes and no pins. This feeds it at its own rate, keeps
 * what it sends, and corrects its frames, which always have a parity bit.
 */
#include "frontend/avr/simavr/silicon/silicon.h"

#include <math.h>

enum { FRAME_BITS = 10 };

static unsigned cycles_per_bit(avr_t *avr, const avr_uart_t *module)
{
    const bool shares_register = module->ubrrh.reg == module->r_ucsrc;
    const bool holds_format = shares_register && (avr->data[module->r_ucsrc] & 0x80) != 0;
    const unsigned upper = holds_format ? 0 : avr_regbit_get(avr, module->ubrrh);
    return ((upper << 8 | avr_regbit_get(avr, module->ubrrl)) + 1) *
           (bit_is_set(avr, module->u2x) ? 8 : 16);
}

static void write_setting(const struct hook *hook, uint8_t value)
{
    avr_uart_t *module = hook->context;
    pass_write_on(hook, value);
    module->cycles_per_byte =
        (avr_cycle_count_t)FRAME_BITS * cycles_per_bit(hook->machine->avr, module);
}

void usart_deliver(struct machine *machine)
{
    struct usart *usart = &machine->usart;
    const picos now = usart->due;
    usart->due = NEVER;
    if (usart->sent == usart->queued)
        return;
    const uint8_t byte = usart->queue[usart->sent++];
    if (!bit_is_set(machine->avr, usart->module->rxen))
        remark_once(machine, "serial input came while the USART's receiver was off, and was lost; "
                             "send it later, or give the \"pin\" that the firmware reads");
    else if (io_clock_is_stopped(machine))
        remark_once(machine,
                    "serial input came while the MCU slept too deeply for its USART, and was lost");
    else
        avr_raise_irq(&usart->module->io.irq[UART_IRQ_INPUT], byte);
    usart->due =
        clock_time_at(machine, clock_cycle_at(machine, now) + usart->module->cycles_per_byte);
}

void usart_receive(void *context, uint8_t byte, int baud)
{
    struct machine *machine = context;
    struct usart *usart = &machine->usart;
    const double own_baud =
        (double)machine->avr->frequency / cycles_per_bit(machine->avr, usart->module);
    const bool is_listening = bit_is_set(machine->avr, usart->module->rxen);
    /* With the receiver off, text on its pin is meant for software. */
    if (baud != 0 && !is_listening)
        return;
    if (baud != 0 && fabs(baud / own_baud - 1) > 0.045) {
        remark_once(machine,
                    "serial input at %d baud met a USART set to %.0f; what it would make of that "
                    "is not modelled, and the text is dropped",
                    baud, own_baud);
        return;
    }
    usart->queue[usart->queued++] = byte;
    if (usart->due == NEVER)
        usart->due = machine->board.now;
}

static void on_output(avr_irq_t *irq, uint32_t byte, void *context)
{
    (void)irq;
    struct machine *machine = context;
    board_print(&machine->board, machine_sync(machine, machine->avr->cycle), (uint8_t)byte);
}

/* simavr switches the transmitter on at reset, for its own convenience. */
void usart_reset(struct machine *machine)
{
    for (avr_uart_t *module = NULL; (module = find_module(machine->avr, "uart", module)) != NULL;) {
        set_bit(machine->avr, module->txen, false);
        module->cycles_per_byte =
            (avr_cycle_count_t)FRAME_BITS * cycles_per_bit(machine->avr, module);
    }
}

void usart_attach(struct machine *machine)
{
    struct usart *usart = &machine->usart;
    usart->due = NEVER;
    for (avr_uart_t *module = NULL; (module = find_module(machine->avr, "uart", module)) != NULL;) {
        if (usart->module == NULL || module->name < usart->module->name)
            usart->module = module;
        avr_irq_register_notify(&module->io.irq[UART_IRQ_OUTPUT], on_output, machine);
        const unsigned settings[] = {module->ubrrl.reg, module->ubrrh.reg, module->r_ucsra};
        for (size_t i = 0; i < COUNT_OF(settings); i++)
            hook_writes(machine, settings[i], write_setting, module);
    }
}
