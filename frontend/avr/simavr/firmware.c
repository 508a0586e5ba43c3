/*
 * The wires between the MCU and the chip. simavr has no pull-ups or open drain, so this follows
 * the port and direction registers, lets the simulation resolve each wire, and feeds that back.
 */
#include "frontend/avr/firmware.h"
#include "frontend/avr/simavr/mcu.h"
#include "sim/names.h"

#include <avr_ioport.h>
#include <stdlib.h>

enum { WIRE_IRQ = LINE_COUNT, WIRE_COUNT, DEFAULT_HZ = 16000000, CYCLES_PER_STEP = 1 << 20 };

struct firmware;

struct wire {
    struct firmware *firmware;
    struct mcu_pin pin;
    avr_irq_t *input;
    bool is_output; /* the pin's bit in DDR */
    bool is_set;    /* and in PORT */
    bool level;     /* as last fed back */
};

struct firmware {
    struct host host; /* first, so that the two pointers convert */
    struct session *session;
    const char *path;
    avr_t *avr;
    avr_io_t module; /* only to hear of resets */
    struct wire wires[WIRE_COUNT];
    struct error complaint;
    avr_cycle_count_t stop;          /* where the present run of instructions ends */
    avr_cycle_count_t cycles_before; /* a reset may start simavr's count afresh */
    avr_cycle_count_t reset_at;
    bool was_reset;
    unsigned resets;
    picos until;
    picos irq_due;
    uint64_t commands; /* as of irq_due */
    picos alarm;       /* when a wire next changes by itself */
};

static picos cpu_time(const struct firmware *firmware)
{
    picos time = MAX_TIME;
    sample_time(firmware->cycles_before + firmware->avr->cycle, firmware->avr->frequency, &time);
    return time;
}

/* The first cycle that begins at or after this time. */
static avr_cycle_count_t cycle_at(const struct firmware *firmware, picos time)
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
        feed_level(irq, chip_irq(&state->chip, state->now), even_if_known);
        firmware->irq_due = chip_next_irq_change(&state->chip, state->now);
        firmware->commands = state->commands;
    }
    /* A cycle timer, because that also ends the CPU's sleep at the right cycle. */
    const picos rise = state->wires.rising != 0 ? wires_next_rise(&state->wires) : NEVER;
    const picos alarm = rise < firmware->irq_due ? rise : firmware->irq_due;
    if (alarm != NEVER && (alarm != firmware->alarm || even_if_known)) {
        const avr_cycle_count_t due = cycle_at(firmware, alarm);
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
    const picos now = cpu_time(firmware);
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
static void recover_from_reset(struct firmware *firmware)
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
              time_text(cpu_time(firmware)).text);
    if (firmware->resets++ == 0)
        session_remark(firmware->session, remark.text);
}

static enum step step(struct host *host, picos until, struct error *error)
{
    struct firmware *firmware = (struct firmware *)host;
    avr_t *avr = firmware->avr;
    const avr_cycle_count_t goal = cycle_at(firmware, until + 1);
    firmware->until = until;
    firmware->stop = goal < avr->cycle + CYCLES_PER_STEP ? goal : avr->cycle + CYCLES_PER_STEP;
    while (avr->cycle < firmware->stop && (avr->state == cpu_Running || avr->state == cpu_Sleeping))
        avr->run(avr);
    if (firmware->was_reset)
        recover_from_reset(firmware);

    const picos now = cpu_time(firmware);
    sim_advance(&firmware->session->sim, now < until ? now : until);
    if (avr->state == cpu_Crashed) {
        error_set(error,
                  "%s: the firmware crashed at %s: %s; check --mcu, and look for a wild pointer or "
                  "a stack overflow",
                  firmware->path, time_text(now).text,
                  firmware->complaint.text[0] != '\0' ? firmware->complaint.text
                                                      : "it ran off the end of flash");
        return STEP_FAILED;
    }
    if (now > until)
        return STEP_REACHED;
    return avr->state == cpu_Done ? STEP_ENDED : STEP_MORE;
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

static bool connect(struct firmware *firmware, struct error *error)
{
    const struct options *options = firmware->session->options;
    const struct part *part = firmware->session->panel->part;
    for (size_t i = 0; i < options->pin_count; i++) {
        if (!assign_pin(firmware, &options->pins[i], error))
            return false;
    }
    for (enum line line = 0; line < LINE_READ; line++) {
        if (part->line_names[line] != NULL && firmware->wires[line].pin.port == 0)
            return FAIL(error, "say which of the MCU's pins the %s's %s is on, as in --pin %s=D2",
                        part->label, part->line_names[line], part->line_names[line]);
    }
    for (struct wire *wire = firmware->wires; wire < firmware->wires + WIRE_COUNT; wire++) {
        if (wire->pin.port != 0)
            listen_to_port(firmware, wire);
    }
    firmware->module = (avr_io_t){.kind = "segsim", .reset = on_reset};
    avr_register_io(firmware->avr, &firmware->module);
    feed_back(firmware, true);
    return true;
}

static bool power_up(struct firmware *firmware, struct image *image, struct error *error)
{
    const struct options *options = firmware->session->options;
    const char *built_for = image->mcu[0] != '\0' ? image->mcu : "atmega328p";
    const char *name = options->mcu != NULL ? options->mcu : built_for;
    const uint32_t stated_hz = image->cpu_hz != 0 ? image->cpu_hz : DEFAULT_HZ;
    if (options->running || options->host_only)
        return FAIL(error,
                    "--running and --host-only are for captures; firmware starts at power-on");
    firmware->avr = mcu_new(name, options->cpu_hz != 0 ? options->cpu_hz : stated_hz, image,
                            &firmware->complaint, error);
    if (firmware->avr != NULL && image->mcu[0] != '\0' && !same_ignoring_case(name, built_for)) {
        struct error remark;
        error_set(&remark, "%s: was built for the %s, and is run on the %s", firmware->path,
                  built_for, name);
        session_remark(firmware->session, remark.text);
    }
    return firmware->avr != NULL && connect(firmware, error);
}

static void close_firmware(struct host *host)
{
    mcu_free(((struct firmware *)host)->avr);
    free(host);
}

bool firmware_attach(struct session *session, const char *path, struct error *error)
{
    struct firmware *firmware = calloc(1, sizeof *firmware);
    if (firmware == NULL)
        return OUT_OF_MEMORY(error);
    *firmware = (struct firmware){
        .host = {step, NULL, close_firmware, -1}, session, path, .irq_due = NEVER, .alarm = NEVER};
    session->host = &firmware->host;
    struct image *image = malloc(sizeof *image);
    const bool ok = image != NULL
                        ? image_load(image, path, error) &&
                              (power_up(firmware, image, error) || FAIL_IN(error, "%s", path))
                        : OUT_OF_MEMORY(error);
    free(image);
    return ok;
}
