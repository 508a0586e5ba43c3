/* simavr's loop, with the board, the watchdog, the ADC and serial input kept in step with it. */
#include "frontend/avr/simavr/silicon/silicon.h"

#include <sim_core.h>

/* A step ends after this many cycles awake, so that the session can look up. */
enum { CYCLES_PER_STEP = 1 << 20 };

picos machine_sync(struct machine *machine, avr_cycle_count_t cycle)
{
    const picos time = earlier(clock_time_at(machine, cycle), machine->until);
    if (time > machine->board.now)
        board_advance(&machine->board, time);
    return machine->board.now;
}

/* Being on simavr's list is enough to end its run of instructions, or its sleep, at that cycle. */
static avr_cycle_count_t on_stop(avr_t *avr, avr_cycle_count_t when, void *machine)
{
    (void)avr;
    (void)when;
    (void)machine;
    return 0;
}

static void stop_at(struct machine *machine, avr_cycle_count_t cycle)
{
    avr_t *avr = machine->avr;
    machine->stop = cycle;
    avr_cycle_timer_register(avr, cycle > avr->cycle ? cycle - avr->cycle : 0, on_stop, machine);
}

static picos next_alarm(const struct machine *machine)
{
    return earlier(earlier(machine->board.next_change, machine->watchdog.due),
                   earlier(machine->adc.due, machine->usart.due));
}

void machine_set_alarm(struct machine *machine)
{
    const picos alarm = next_alarm(machine);
    if (alarm >= machine->alarm)
        return;
    machine->alarm = alarm;
    const avr_cycle_count_t cycle = clock_cycle_at(machine, alarm);
    if (cycle < machine->stop)
        stop_at(machine, cycle);
}

static void answer_alarms(struct machine *machine)
{
    const picos now = machine_sync(machine, machine->avr->cycle);
    board_advance(&machine->board, now);
    if (machine->usart.due <= now)
        usart_deliver(machine);
    if (machine->adc.due <= now)
        adc_finish(machine);
    if (machine->watchdog.due <= now)
        watchdog_time_out(machine);
}

/* What follows every instruction: timers, waking, and interrupts. */
static void catch_up(struct machine *machine)
{
    avr_t *avr = machine->avr;
    avr_cycle_timer_process(avr);
    if (avr->state == cpu_Running && machine->sleep.is_asleep)
        sleep_end(machine);
    if (avr->state == cpu_Running && avr->interrupt_state != 0)
        avr_service_interrupts(avr);
}

/* Stops short of catching up after the last instruction, which may end past the step. */
static void run_to_stop(struct machine *machine)
{
    avr_t *avr = machine->avr;
    while (avr->cycle < machine->stop &&
           (avr->state == cpu_Running || avr->state == cpu_Sleeping)) {
        catch_up(machine);
        if (avr->state == cpu_Running)
            avr->pc = avr_run_one(avr);
        else if (avr->state == cpu_Sleeping && !machine->sleep.is_asleep)
            sleep_begin(machine);
        else if (avr->state == cpu_Sleeping)
            avr->cycle =
                avr->cycle_timers.timer != NULL ? avr->cycle_timers.timer->when : machine->stop;
    }
}

/* An edge of SPI or I2C that fell within that instruction still belongs to this step. */
static void run_timers_before(struct machine *machine, avr_cycle_count_t goal)
{
    avr_t *avr = machine->avr;
    const avr_cycle_count_t cycle = avr->cycle;
    avr->cycle = cycle < goal ? cycle : goal - 1;
    avr_cycle_timer_process(avr);
    avr->cycle = cycle;
}

enum step machine_run(struct machine *machine, picos until)
{
    avr_t *avr = machine->avr;
    machine->until = until;
    board_hold_buttons(&machine->board, session_buttons(machine->session));
    const avr_cycle_count_t pause = avr->cycle + CYCLES_PER_STEP;
    avr_cycle_count_t goal = clock_cycle_at(machine, until + 1);
    while (avr->cycle < goal && avr->cycle < pause &&
           (avr->state == cpu_Running || avr->state == cpu_Sleeping)) {
        run_timers_before(machine, goal);
        answer_alarms(machine);
        machine->alarm = earlier(next_alarm(machine), until + 1);
        const avr_cycle_count_t due = clock_cycle_at(machine, machine->alarm);
        const bool is_dormant = machine->sleep.is_asleep && avr->state == cpu_Sleeping &&
                                avr->cycle_timers.timer == NULL;
        stop_at(machine, is_dormant || due < pause ? due : pause);
        run_to_stop(machine);
        goal = clock_cycle_at(machine, until + 1);
    }
    run_timers_before(machine, goal);
    session_advance(machine->session, machine_sync(machine, avr->cycle));
    unmodelled_look(machine);
    if (avr->state != cpu_Running && avr->state != cpu_Sleeping)
        return STEP_FAILED;
    return avr->cycle >= goal ? STEP_REACHED : STEP_MORE;
}

static void reset_peripherals(struct machine *machine, bool by_watchdog)
{
    machine->avr->run_cycle_limit = CYCLES_PER_STEP;
    machine->sleep.is_asleep = false;
    machine->spi = (struct spi){.module = machine->spi.module};
    machine->adc = (struct adc){.module = machine->adc.module, .due = NEVER};
    clock_reset(machine);
    twi_reset(machine);
    usart_reset(machine);
    ports_reset(machine);
    watchdog_reset(machine, by_watchdog);
}

/* simavr may start its count of cycles afresh, and forgets why the MCU was reset before. */
void machine_reset(struct machine *machine)
{
    avr_t *avr = machine->avr;
    const avr_cycle_count_t cycle = avr->cycle;
    const unsigned causes_at = machine->watchdog.module->wdrf.reg;
    const uint8_t causes = avr->data[causes_at];
    avr_reset(avr);
    avr->cycle = cycle;
    avr->data[causes_at] = causes;
    reset_peripherals(machine, true);
}

static bool find_pin(void *context, const char *name, int *pin, struct error *error)
{
    return family_find_pin(((const struct machine *)context)->family, name, pin, error);
}

bool machine_start(struct machine *machine, const struct image *image, struct error *error)
{
    enum { POWER_ON_RESET = 0x01 };
    const struct family *family = machine->family;
    clock_attach(machine, image);
    ports_attach(machine);
    pin_interrupts_attach(machine);
    timers_attach(machine);
    watchdog_attach(machine);
    spi_attach(machine);
    usi_attach(machine);
    twi_attach(machine);
    adc_attach(machine);
    usart_attach(machine);
    unmodelled_attach(machine);
    const struct mcu_link link = {find_pin,
                                  ports_sense,
                                  usart_receive,
                                  machine,
                                  pin_in(family->i2c, 0),
                                  pin_in(family->i2c, 1),
                                  machine->usart.module != NULL ? pin_in(family->serial, 0)
                                                                : NO_PIN};
    if (!board_connect(&machine->board, machine->session, link, error))
        return false;
    if (machine->watchdog.module != NULL)
        machine->avr->data[machine->watchdog.module->wdrf.reg] = POWER_ON_RESET;
    reset_peripherals(machine, false);
    board_start(&machine->board);
    return true;
}
