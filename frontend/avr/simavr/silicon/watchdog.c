/*
 * The watchdog. simavr's interrupts only once, counts CPU cycles where the real one has its own
 * oscillator, and cannot reset a CPU that sleeps with interrupts off.
 */
#include "frontend/avr/simavr/silicon/silicon.h"

/* 2048 cycles of a nominal 128 kHz, or 16384 of 1 MHz. */
#define SHORTEST_PERIOD (16 * MILLISECOND)
#define SHORTEST_CLASSIC_PERIOD (16384 * MICROSECOND)

enum {
    FLAG = 0x80,
    INTERRUPT = 0x40,
    PRESCALER = 0x27,
    CHANGE_ENABLE = 0x10,
    RESET = 0x08,
    UNLOCKED_CYCLES = 4,
    LONGEST_STEP = 9
};

static uint8_t *control_of(const struct machine *machine)
{
    return &machine->avr->data[machine->watchdog.module->wde.reg];
}

static void schedule(struct machine *machine)
{
    struct watchdog *watchdog = &machine->watchdog;
    const unsigned control = *control_of(machine);
    const unsigned step = (control & 7) | (control >> 2 & 8);
    const picos shortest =
        machine->family->fuses == FUSES_CLASSIC ? SHORTEST_CLASSIC_PERIOD : SHORTEST_PERIOD;
    const bool is_on = (control & (INTERRUPT | RESET)) != 0;
    watchdog->due =
        is_on ? watchdog->started + (shortest << (step < LONGEST_STEP ? step : LONGEST_STEP))
              : NEVER;
    machine_set_alarm(machine);
}

static void write_control(const struct hook *hook, uint8_t value)
{
    struct machine *machine = hook->machine;
    struct watchdog *watchdog = &machine->watchdog;
    avr_t *avr = machine->avr;
    const bool is_classic = machine->family->fuses == FUSES_CLASSIC;
    const bool is_unlocked = avr->cycle < watchdog->unlocked_until;
    const unsigned old = *control_of(machine);
    const unsigned given = is_classic ? value & 0x1FU : value;
    /* Only on the newer megas does a new period need the timed sequence too. */
    const unsigned guarded = is_unlocked || machine->family->fuses != FUSES_MEGA ? 0 : PRESCALER;
    const bool must_reset = watchdog->is_fused_on ||
                            (!is_classic && bit_is_set(avr, watchdog->module->wdrf)) ||
                            ((old & RESET) != 0 && !is_unlocked);
    *control_of(machine) =
        (uint8_t)((old & (guarded | FLAG)) | (given & (INTERRUPT | PRESCALER | RESET) & ~guarded) |
                  (must_reset ? RESET : 0));
    const bool unlocks = (given & (CHANGE_ENABLE | RESET)) == (CHANGE_ENABLE | RESET);
    watchdog->unlocked_until = unlocks ? avr->cycle + UNLOCKED_CYCLES + 2 : 0;
    if ((given & FLAG) != 0)
        withdraw_interrupt(avr, &watchdog->module->watchdog);
    if (watchdog->due == NEVER)
        watchdog->started = clock_time_at(machine, avr->cycle);
    schedule(machine);
}

static int on_wdr(avr_io_t *module, uint32_t request, void *unused)
{
    (void)unused;
    if (request != (uint32_t)AVR_IOCTL_WATCHDOG_RESET)
        return -1;
    const struct hook *hook =
        module->avr->io[AVR_DATA_TO_IO(((avr_watchdog_t *)module)->wde.reg)].w.param;
    hook->machine->watchdog.started = clock_time_at(hook->machine, module->avr->cycle);
    schedule(hook->machine);
    return 0;
}

/* With both enabled, taking the interrupt leaves the next time-out to reset. */
static void on_vector(avr_irq_t *irq, uint32_t is_running, void *context)
{
    (void)irq;
    uint8_t *control = control_of(context);
    if (is_running != 0 && (*control & RESET) != 0)
        *control &= (uint8_t)~INTERRUPT;
}

void watchdog_time_out(struct machine *machine)
{
    struct watchdog *watchdog = &machine->watchdog;
    const unsigned control = *control_of(machine);
    const picos now = clock_time_at(machine, machine->avr->cycle);
    const bool is_unanswered = (control & (FLAG | RESET)) == (FLAG | RESET);
    if ((control & INTERRUPT) == 0 || is_unanswered || watchdog->is_fused_on) {
        if (watchdog->resets++ == 0)
            tell_listener(machine->session->listener, "%s: the MCU's watchdog reset it at %s",
                          machine->path, time_text(now).text);
        machine_reset(machine);
        return;
    }
    /* A period that was shortened may have ended long ago. */
    watchdog->started = now - watchdog->due < SHORTEST_PERIOD ? watchdog->due : now;
    avr_raise_interrupt(machine->avr, &watchdog->module->watchdog);
    schedule(machine);
}

void watchdog_reset(struct machine *machine, bool has_bitten)
{
    struct watchdog *watchdog = &machine->watchdog;
    if (watchdog->module == NULL)
        return;
    set_bit(machine->avr, watchdog->module->wdrf, has_bitten);
    if (watchdog->is_fused_on || (has_bitten && machine->family->fuses != FUSES_CLASSIC))
        *control_of(machine) = RESET;
    watchdog->started = clock_time_at(machine, machine->avr->cycle);
    schedule(machine);
}

void watchdog_attach(struct machine *machine)
{
    avr_watchdog_t *module = find_module(machine->avr, "watchdog", NULL);
    machine->watchdog.module = module;
    machine->watchdog.due = NEVER;
    if (module == NULL)
        return;
    module->io.reset = NULL;
    module->io.ioctl = on_wdr;
    /* This drops simavr's own listener, which switches the interrupt off after its first time. */
    const avr_irq_t pending = module->watchdog.irq[AVR_INT_IRQ_PENDING];
    avr_free_irq(&module->watchdog.irq[AVR_INT_IRQ_PENDING], 1);
    module->watchdog.irq[AVR_INT_IRQ_PENDING].flags = pending.flags;
    avr_irq_register_notify(&module->watchdog.irq[AVR_INT_IRQ_RUNNING], on_vector, machine);
    hook_writes(machine, module->wde.reg, write_control, NULL);
}
