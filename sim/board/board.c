#include "sim/board/board.h"

#include "sim/words/names.h"

static void tell(struct board *board, struct wire *wire, bool level, bool even_if_known)
{
    if (wire->pin == NO_PIN || (wire->level == level && !even_if_known))
        return;
    wire->level = level;
    board->mcu.sense(board->mcu.context, wire->pin, level);
}

static void tell_levels(struct board *board, bool even_if_known)
{
    const struct sim_state *state = &board->sim->state;
    for (enum line line = 0; line < LINE_COUNT; line++)
        tell(board, &board->wires[line], (state->wires.levels >> line & 1) != 0, even_if_known);
    const bool may_differ = state->now >= board->irq_due || state->commands != board->commands;
    if (board->wires[WIRE_IRQ].pin == NO_PIN || !(may_differ || even_if_known))
        return;
    tell(board, &board->wires[WIRE_IRQ], chip_irq(&state->chip, state->now), even_if_known);
    board->irq_due = chip_next_irq_change(&state->chip, state->now);
    board->commands = state->commands;
}

void board_retell(struct board *board)
{
    tell_levels(board, true);
}

picos board_next_change(const struct board *board)
{
    const struct wires *wires = &board->sim->state.wires;
    const picos rise = wires->rising != 0 ? wires_next_rise(wires) : NEVER;
    return rise < board->irq_due ? rise : board->irq_due;
}

void board_advance(struct board *board, picos time)
{
    if (time > board->sim->state.now)
        sim_advance(board->sim, time);
    tell_levels(board, false);
}

void board_drive_port(struct board *board, picos now, int port, unsigned outputs, unsigned levels)
{
    const struct host_drive before = board->sim->state.wires.host;
    struct host_drive drive = before;
    for (enum line line = 0; line < LINE_COUNT; line++) {
        const int pin = board->wires[line].pin;
        if (pin == NO_PIN || pin / PORT_PINS != port)
            continue;
        const unsigned bit = 1U << pin % PORT_PINS;
        const enum drive driven = (levels & bit) != 0 ? DRIVE_HIGH : DRIVE_LOW;
        drive = host_drive_with(drive, line, (outputs & bit) != 0 ? driven : DRIVE_RELEASE);
    }
    if (drive.low == before.low && drive.high == before.high)
        return;
    sim_drive(board->sim, now, drive);
    tell_levels(board, false);
}

static bool assign_pin(struct board *board, const struct pin_option *option, struct error *error)
{
    const struct part *part = sim_part(&board->sim->state);
    const bool is_irq = same_ignoring_case(option->pin, "IRQ") && part_has(part, TRAIT_AUX_PINS);
    enum line line = 0;
    int pin = NO_PIN;
    if (!is_irq && !find_line(part, option->pin, &line, error))
        return false;
    if (!board->mcu.find_pin(board->mcu.context, option->target, &pin, error))
        return false;
    struct wire *wire = &board->wires[is_irq ? WIRE_IRQ : line];
    if (wire->pin != NO_PIN)
        return FAIL(error, "pin %s is given twice; keep one", option->pin);
    for (size_t i = 0; i < WIRE_COUNT; i++) {
        if (board->wires[i].pin == pin)
            return FAIL(error, "the MCU's %s is given for two pins; each needs its own",
                        option->target);
    }
    wire->pin = pin;
    return true;
}

bool board_connect(struct board *board, struct session *session, struct mcu_link mcu,
                   struct error *error)
{
    const struct pin_options *pins = &session->options->pins;
    const struct part *part = session->panel->part;
    *board = (struct board){.sim = &session->sim, .mcu = mcu, .irq_due = NEVER};
    for (size_t i = 0; i < WIRE_COUNT; i++)
        board->wires[i].pin = NO_PIN;
    for (size_t i = 0; i < pins->count; i++) {
        if (!assign_pin(board, &pins->list[i], error))
            return false;
    }
    for (enum line line = 0; line < LINE_READ; line++) {
        if (part->line_names[line] != NULL && board->wires[line].pin == NO_PIN)
            return FAIL(error,
                        "say which of the MCU's pins the %s's %s is on, as in --pin %s=D2, "
                        "or under \"pins\" in a scenario",
                        part->label, part->line_names[line], part->line_names[line]);
    }
    return true;
}
