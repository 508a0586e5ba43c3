/*
 * The wires between the MCU and the chip. simavr has no pull-ups or open drain, so this follows
 * the port and direction registers, lets the simulation resolve each wire, and feeds that back.
 */
#include "frontend/avr/simavr/board.h"
#include "sim/words/names.h"

#include <avr_ioport.h>

picos board_time(const struct firmware *firmware)
{
    picos time = MAX_TIME;
    sample_time(firmware->cycles_before + firmware->avr->cycle, firmware->avr->frequency, &time);
    return time;
}

avr_cycle_count_t board_cycle_at(const struct firmware *firmware, picos time)
{
    const uint64_t cycle = samples_before(time, firmware->avr->frequency);
    return cycle > firmware->cycles_before ? cycle - firmware->cycles_before : 0;
}

/* simavr takes the levels for a whole port at once. */
static void set_port_levels(const struct firmware *firmware, char port)
{
    uint8_t mask = 0;
    uint8_t value = 0;
    for (const struct wire *wire = firmware->wires; wire < firmware->wires + WIRE_COUNT; wire++) {
        if (wire->pin.port == port) {
            mask |= (uint8_t)(1U << wire->pin.bit);
            value |= (uint8_t)((unsigned)wire->level << wire->pin.bit);
        }
    }
    avr_ioctl(
        firmware->avr, (uint32_t)AVR_IOCTL_IOPORT_SET_EXTERNAL(port),
        &(avr_ioport_external_t){.name = (unsigned)port & 0x7F, .mask = mask, .value = value});
}

static void feed_level(struct wire *wire, bool level, bool even_if_known)
{
    if (wire->pin.port == 0 || (wire->level == level && !even_if_known))
        return;
    wire->level = level;
    set_port_levels(wire->firmware, wire->pin.port);
    if (!wire->is_output)
        avr_raise_irq(wire->input, level);
}

static avr_cycle_count_t on_alarm(avr_t *avr, avr_cycle_count_t when, void *context);

static void feed_back(struct firmware *firmware, bool even_if_known)
{
    const struct sim_state *state = &firmware->session->sim.state;
    for (enum line line = 0; line < LINE_COUNT; line++)
        feed_level(&firmware->wires[line], (state->wires.levels >> line & 1) != 0, even_if_known);
    struct wire *irq = &firmware->wires[WIRE_IRQ];
    if (irq->pin.port != 0 && (state->now >= firmware->irq_due ||
                               state->commands != firmware->commands || even_if_known)) {
        const bool level = chip_irq(&state->chip, state->now);
        level_interrupt_follow(&firmware->level_interrupt, level);
        feed_level(irq, level, even_if_known);
        firmware->irq_due = chip_next_irq_change(&state->chip, state->now);
        firmware->commands = state->commands;
    }
    /* A cycle timer, because that also ends the CPU's sleep at the right cycle. */
    const picos rise = state->wires.rising != 0 ? wires_next_rise(&state->wires) : NEVER;
    const picos alarm = rise < firmware->irq_due ? rise : firmware->irq_due;
    if (alarm != NEVER && (alarm != firmware->alarm || even_if_known)) {
        const avr_cycle_count_t due = board_cycle_at(firmware, alarm);
        avr_cycle_timer_register(firmware->avr,
                                 due > firmware->avr->cycle ? due - firmware->avr->cycle : 1,
                                 on_alarm, firmware);
    }
    firmware->alarm = alarm;
}

static avr_cycle_count_t on_alarm(avr_t *avr, avr_cycle_count_t when, void *context)
{
    (void)when;
    struct firmware *firmware = context;
    struct sim *sim = &firmware->session->sim;
    if (firmware->alarm == NEVER)
        return 0;
    /* The last instruction of a step may end past it, and the simulation must not. */
    if (firmware->alarm > firmware->until)
        return avr->cycle + 1;
    if (firmware->alarm > sim->state.now)
        sim_advance(sim, firmware->alarm);
    feed_back(firmware, false);
    return 0;
}

/* A register write reaches every wire on its port, one after the other, as one change. */
static void on_register(struct wire *first, uint32_t value, bool direction)
{
    struct firmware *firmware = first->firmware;
    struct sim *sim = &firmware->session->sim;
    struct host_drive drive = sim->state.wires.host;
    for (struct wire *wire = first; wire < firmware->wires + WIRE_COUNT; wire++) {
        if (wire->pin.port != first->pin.port)
            continue;
        *(direction ? &wire->is_output : &wire->is_set) = (value >> wire->pin.bit & 1) != 0;
        const enum drive driven = wire->is_set ? DRIVE_HIGH : DRIVE_LOW;
        if (wire != &firmware->wires[WIRE_IRQ])
            drive = host_drive_with(drive, (enum line)(wire - firmware->wires),
                                    wire->is_output ? driven : DRIVE_RELEASE);
    }
    if (drive.low == sim->state.wires.host.low && drive.high == sim->state.wires.host.high)
        return;
    const picos now = board_time(firmware);
    sim_drive(sim, now < firmware->until ? now : firmware->until, drive);
    feed_back(firmware, false);
}

static void on_direction(avr_irq_t *irq, uint32_t value, void *wire)
{
    (void)irq;
    on_register(wire, value, true);
}

static void on_port(avr_irq_t *irq, uint32_t value, void *wire)
{
    (void)irq;
    on_register(wire, value, false);
}

static void on_reset(avr_io_t *module)
{
    struct firmware *firmware = (void *)((char *)module - offsetof(struct firmware, module));
    firmware->was_reset = true;
    firmware->reset_at = firmware->avr->cycle;
    firmware->stop = 0;
}

/* simavr clears its registers and timers without telling anyone who follows them. */
void board_recover_from_reset(struct firmware *firmware)
{
    firmware->was_reset = false;
    if (firmware->avr->cycle < firmware->reset_at)
        firmware->cycles_before += firmware->reset_at;
    for (struct wire *wire = firmware->wires; wire < firmware->wires + WIRE_COUNT; wire++) {
        if (wire->pin.port == 0)
            continue;
        avr_raise_irq(mcu_port_signal(firmware->avr, wire->pin.port, IOPORT_IRQ_DIRECTION_ALL), 0);
        avr_raise_irq(mcu_port_signal(firmware->avr, wire->pin.port, IOPORT_IRQ_REG_PORT), 0);
        avr_raise_irq(wire->input, 0);
    }
    feed_back(firmware, true);
    struct error remark;
    error_set(&remark, "%s: the MCU's watchdog reset it at %s", firmware->path,
              time_text(board_time(firmware)).text);
    if (firmware->resets++ == 0)
        session_remark(firmware->session, remark.text);
}

static bool assign_pin(struct firmware *firmware, const struct pin_option *option,
                       struct error *error)
{
    const struct part *part = firmware->session->panel->part;
    const bool is_irq = same_ignoring_case(option->pin, "IRQ") && part_has(part, TRAIT_AUX_PINS);
    enum line line = 0;
    struct mcu_pin pin;
    if ((!is_irq && !find_line(part, option->pin, &line, error)) ||
        !mcu_find_pin(firmware->avr, option->target, &pin, error))
        return false;
    struct wire *wire = &firmware->wires[is_irq ? WIRE_IRQ : line];
    if (wire->pin.port != 0)
        return FAIL(error, "pin %s is given twice; keep one", option->pin);
    for (const struct wire *other = firmware->wires; other < firmware->wires + WIRE_COUNT;
         other++) {
        if (other->pin.port == pin.port && other->pin.bit == pin.bit)
            return FAIL(error, "the MCU's %s is given for two pins; each needs its own",
                        option->target);
    }
    *wire = (struct wire){firmware, pin, mcu_port_signal(firmware->avr, pin.port, pin.bit),
                          .level = true};
    return true;
}

/* Only the first wire on each port listens, and speaks for the others. */
static void listen_to_port(struct firmware *firmware, struct wire *wire)
{
    for (const struct wire *earlier = firmware->wires; earlier < wire; earlier++) {
        if (earlier->pin.port == wire->pin.port)
            return;
    }
    avr_irq_register_notify(
        mcu_port_signal(firmware->avr, wire->pin.port, IOPORT_IRQ_DIRECTION_ALL), on_direction,
        wire);
    avr_irq_register_notify(mcu_port_signal(firmware->avr, wire->pin.port, IOPORT_IRQ_REG_PORT),
                            on_port, wire);
}

bool board_connect(struct firmware *firmware, struct error *error)
{
    const struct options *options = firmware->session->options;
    const struct part *part = firmware->session->panel->part;
    for (size_t i = 0; i < options->pin_count; i++) {
        if (!assign_pin(firmware, &options->pins[i], error))
            return false;
    }
    for (enum line line = 0; line < LINE_READ; line++) {
        if (part->line_names[line] != NULL && firmware->wires[line].pin.port == 0)
            return FAIL(error,
                        "say which of the MCU's pins the %s's %s is on, as in --pin %s=D2, "
                        "or under \"pins\" in a scenario",
                        part->label, part->line_names[line], part->line_names[line]);
    }
    for (struct wire *wire = firmware->wires; wire < firmware->wires + WIRE_COUNT; wire++) {
        if (wire->pin.port != 0)
            listen_to_port(firmware, wire);
    }
    level_interrupt_find(&firmware->level_interrupt, firmware->avr, firmware->wires[WIRE_IRQ].pin);
    firmware->module = (avr_io_t){.kind = "segsim", .reset = on_reset};
    avr_register_io(firmware->avr, &firmware->module);
    feed_back(firmware, true);
    return true;
}
