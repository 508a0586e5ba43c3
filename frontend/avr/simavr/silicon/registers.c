/* Getting between the firmware and simavr's registers and interrupts. */
#include "frontend/avr/simavr/silicon/silicon.h"

#include <assert.h>
#include <string.h>

static void on_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *parameter)
{
    (void)avr;
    (void)address;
    const struct hook *hook = parameter;
    hook->write(hook, value);
}

static uint8_t on_read(avr_t *avr, avr_io_addr_t address, void *parameter)
{
    (void)avr;
    (void)address;
    const struct hook *hook = parameter;
    return hook->read(hook);
}

static struct hook *new_hook(struct machine *machine, unsigned address, void *context)
{
    assert(machine->hook_count < MOST_HOOKS && AVR_DATA_TO_IO(address) < MAX_IOs);
    struct hook *hook = &machine->hooks[machine->hook_count++];
    *hook =
        (struct hook){.machine = machine, .context = context, .address = (avr_io_addr_t)address};
    return hook;
}

void hook_writes(struct machine *machine, unsigned address,
                 void (*write)(const struct hook *, uint8_t), void *context)
{
    if (address == 0)
        return;
    struct hook *hook = new_hook(machine, address, context);
    hook->write = write;
    hook->old_write = machine->avr->io[AVR_DATA_TO_IO(address)].w.c;
    hook->old_parameter = machine->avr->io[AVR_DATA_TO_IO(address)].w.param;
    machine->avr->io[AVR_DATA_TO_IO(address)].w.c = on_write;
    machine->avr->io[AVR_DATA_TO_IO(address)].w.param = hook;
}

void hook_reads(struct machine *machine, unsigned address, uint8_t (*read)(const struct hook *),
                void *context)
{
    if (address == 0)
        return;
    struct hook *hook = new_hook(machine, address, context);
    hook->read = read;
    hook->old_read = machine->avr->io[AVR_DATA_TO_IO(address)].r.c;
    hook->old_parameter = machine->avr->io[AVR_DATA_TO_IO(address)].r.param;
    machine->avr->io[AVR_DATA_TO_IO(address)].r.c = on_read;
    machine->avr->io[AVR_DATA_TO_IO(address)].r.param = hook;
}

void pass_write_on(const struct hook *hook, uint8_t value)
{
    if (hook->old_write != NULL)
        hook->old_write(hook->machine->avr, hook->address, value, hook->old_parameter);
    else
        hook->machine->avr->data[hook->address] = value;
}

uint8_t pass_read_on(const struct hook *hook)
{
    avr_t *avr = hook->machine->avr;
    return hook->old_read != NULL ? hook->old_read(avr, hook->address, hook->old_parameter)
                                  : avr->data[hook->address];
}

void *find_module(const avr_t *avr, const char *kind, const void *previous)
{
    avr_io_t *module = previous != NULL ? ((const avr_io_t *)previous)->next : avr->io_port;
    while (module != NULL && (module->kind == NULL || strcmp(module->kind, kind) != 0))
        module = module->next;
    return module;
}

/* simavr would leave it in the queue, where it keeps SLEEP from sleeping and can fill that up. */
void withdraw_interrupt(avr_t *avr, avr_int_vector_t *vector)
{
    avr_int_pending_t *queue = &avr->interrupts.pending;
    const unsigned last = COUNT_OF(queue->buffer) - 1;
    unsigned kept = queue->read;
    for (unsigned at = queue->read; at != queue->write; at = (at + 1) & last) {
        queue->buffer[kept] = queue->buffer[at];
        kept = queue->buffer[at] != vector ? (kept + 1) & last : kept;
    }
    queue->write = (uint16_t)kept;
    if (queue->write == queue->read && avr->interrupt_state > 0)
        avr->interrupt_state = 0;
    vector->pending = 0;
    set_bit(avr, vector->raised, false);
}

void raise_if_flagged(avr_t *avr, avr_int_vector_t *vector)
{
    if (bit_is_set(avr, vector->raised) && bit_is_set(avr, vector->enable))
        avr_raise_interrupt(avr, vector);
}

void remark_once(struct machine *machine, const char *format, ...)
{
    for (size_t i = 0; i < machine->remark_count; i++) {
        if (machine->remarks[i] == format)
            return;
    }
    if (machine->remark_count == MOST_REMARKS)
        return;
    machine->remarks[machine->remark_count++] = format;
    struct message remark;
    va_list arguments;
    va_start(arguments, format);
    message_set_list(&remark, format, arguments);
    va_end(arguments);
    tell_listener(machine->session->listener, "by %s %s",
                  time_text(clock_time_at(machine, machine->avr->cycle)).text, remark.text);
}
