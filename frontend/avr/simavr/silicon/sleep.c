/* Sleep modes. simavr sleeps whatever SE says, and keeps every timer running in all of them. */
#include "frontend/avr/simavr/silicon/silicon.h"

static enum sleep_mode chosen_mode(const struct machine *machine)
{
    const struct family *family = machine->family;
    const unsigned control = machine->avr->data[family->sleep_register];
    unsigned mode = 0;
    for (unsigned i = 0; i < COUNT_OF(family->sleep_mode_bits); i++)
        mode |= (control >> family->sleep_mode_bits[i] & 1) << i;
    if (mode == SLEEP_FOR_ADC && family->sleeps_deeply_in_mode_1)
        return SLEEP_POWER_DOWN;
    /* The standby modes differ from these only in how fast they wake. */
    return (enum sleep_mode)(mode % 4);
}

static bool keeps_running(const struct machine *machine, const avr_timer_t *timer)
{
    const enum sleep_mode mode = machine->sleep.mode;
    if (bit_is_set(machine->avr, timer->as2))
        return mode != SLEEP_POWER_DOWN;
    if (bit_is_set(machine->avr, timer->disabled))
        return false;
    return mode == SLEEP_IDLE || (mode == SLEEP_POWER_SAVE && timer->as2.reg != 0 &&
                                  machine->family->fuses != FUSES_CLASSIC);
}

static bool is_stopped(const struct machine *machine, const avr_cycle_timer_slot_t *slot)
{
    for (size_t i = 0; i < machine->timer_count; i++) {
        if (slot->param == machine->timers[i])
            return (machine->sleep.stopped_timers >> i & 1) != 0;
    }
    return machine->sleep.mode != SLEEP_IDLE && slot->param != machine;
}

/* What the stopped clocks were to bring is taken off simavr's list, and put back on waking. */
void sleep_begin(struct machine *machine)
{
    avr_t *avr = machine->avr;
    struct sleep *sleep = &machine->sleep;
    if ((avr->data[machine->family->sleep_register] >> machine->family->sleep_enable_bit & 1) ==
        0) {
        avr->state = cpu_Running;
        return;
    }
    sleep->is_asleep = true;
    sleep->mode = chosen_mode(machine);
    sleep->since_cycle = avr->cycle;
    sleep->stopped_timers = 0;
    sleep->parked_count = 0;
    for (size_t i = 0; i < machine->timer_count; i++)
        sleep->stopped_timers |= (unsigned)!keeps_running(machine, machine->timers[i]) << i;
    for (const avr_cycle_timer_slot_t *slot = avr->cycle_timers.timer; slot != NULL;
         slot = slot->next) {
        if (is_stopped(machine, slot))
            sleep->parked[sleep->parked_count++] = *slot;
    }
    for (size_t i = 0; i < sleep->parked_count; i++)
        avr_cycle_timer_cancel(avr, sleep->parked[i].timer, sleep->parked[i].param);
    if (sleep->mode == SLEEP_FOR_ADC)
        adc_start(machine, clock_time_at(machine, avr->cycle));
}

void sleep_end(struct machine *machine)
{
    avr_t *avr = machine->avr;
    struct sleep *sleep = &machine->sleep;
    sleep->is_asleep = false;
    for (const avr_cycle_timer_slot_t *slot = sleep->parked;
         slot < sleep->parked + sleep->parked_count; slot++)
        avr_cycle_timer_register(
            avr, slot->when > sleep->since_cycle ? slot->when - sleep->since_cycle : 1, slot->timer,
            slot->param);
    for (size_t i = 0; i < machine->timer_count; i++) {
        if ((sleep->stopped_timers >> i & 1) != 0 && machine->timers[i]->tov_base != 0)
            machine->timers[i]->tov_base += avr->cycle - sleep->since_cycle;
    }
}
