/* Faults that no event marks, because they lie in how things were left. */
#include "chips/settings.h"
#include "sim/diagnostics/words.h"
#include "sim/words/names.h"

#include <inttypes.h>

static bool has_set_bits(const struct ram *ram)
{
    for (unsigned address = 0; address < MAX_CELLS; address++) {
        if (ram->cells[address] != 0)
            return true;
    }
    return false;
}

static bool has_pin(const struct part *part, struct ram_bit bit, struct dot *dot)
{
    return part_dot_of(part, bit, dot) && part_seg_is_bonded(part, dot->seg);
}

/* Counts the bits. The details name the first. */
static struct finding find_hidden_data(const struct sim_state *state)
{
    const struct part *part = sim_part(state);
    struct finding finding = {0};
    for (struct ram_bit bit = {0, 0}; bit.address < part->cells; bit.address++) {
        for (bit.bit = 0; bit.bit < 8; bit.bit++) {
            struct dot dot;
            const bool hidden = ram_bit_is_set(chip_ram(&state->chip), bit) &&
                                !(has_pin(part, bit, &dot) && chip_scans(&state->chip, dot));
            if (hidden && finding.count++ == 0)
                finding = (struct finding){
                    1, state->written_at[bit.address], {.address = bit.address, .bit = bit.bit}};
        }
    }
    return finding;
}

/* Counts the cells. The details name the lowest. */
static struct finding find_unwritten_ram(const struct sim_state *state, const struct panel *panel)
{
    uint64_t shown = 0;
    for (size_t i = 0; i < panel->mark_count; i++) {
        if (chip_scans(&state->chip, panel->marks[i].dot))
            shown |= UINT64_C(1) << part_locate(panel->part, panel->marks[i].dot).address;
    }
    const uint64_t unwritten = shown & ~chip_ram(&state->chip)->written;
    if (unwritten == 0 || !chip_is_showing(&state->chip))
        return (struct finding){0};
    return (struct finding){(uint64_t)__builtin_popcountll(unwritten),
                            state->last_switched,
                            {.address = (uint8_t)__builtin_ctzll(unwritten)}};
}

static struct finding once_if(bool condition, picos when)
{
    return (struct finding){.count = condition, .first = when};
}

struct finding inspect_state(const struct sim_state *state, const struct panel *panel,
                             enum fault fault)
{
    const struct chip *chip = &state->chip;
    const struct status status = chip_status(chip);
    switch (fault) {
    case FAULT_NO_TRAFFIC:
        return once_if(sim_decoded_nothing(state), state->now);
    case FAULT_NO_CLOCK:
        return once_if(!status.source_exists, status.clock_since);
    case FAULT_DISPLAY_OFF:
        return once_if(!chip_is_showing(chip) && has_set_bits(chip_ram(chip)),
                       state->last_switched > 0 ? state->last_switched : state->now);
    case FAULT_NO_BIAS:
        return once_if(status.switched_on && status.lacks_bias, state->last_switched);
    case FAULT_HIDDEN_DATA:
        return find_hidden_data(state);
    case FAULT_UNWRITTEN_RAM:
        return find_unwritten_ram(state, panel);
    default:
        return once_if(fault == FAULT_ENDS_MID_FRAME && port_in_frame(&chip->port),
                       state->frame_started);
    }
}

/* Without a second look at a capture, the counts of edges are all there is to go by. */
static void explain_no_traffic(struct explanation *explanation)
{
    const struct part *part = explanation->part;
    const uint64_t *edges = explanation->state->edges;
    const char *guess = "Check the chip and which signal is on which pin.";
    if (explanation->state->findings[FAULT_SLOW_RISE].count > 0)
        guess = "The lines rise too slowly for this driver; see slow-rise.";
    else if (edges[LINE_CLOCK] == 0)
        guess = "{clock} never moves; check the pins, and that the run is long enough.";
    else if (edges[LINE_DATA] > edges[LINE_CLOCK])
        guess = "{data} has more edges than {clock}, so clock and data look swapped.";
    else if (part->line_names[LINE_SELECT] != NULL && edges[LINE_SELECT] == 0)
        guess = "{select} never moves; check that pin.";
    text_add(&explanation->text, "Not one command or datum was decoded from %" PRIu64 " edges. ",
             sim_edge_count(explanation->state));
    if (explanation->advice != NULL && explanation->advice[0] != '\0')
        text_add(&explanation->text, "%s", explanation->advice);
    else
        add_with_names(&explanation->text, part, guess);
}

static void explain_no_clock(struct explanation *explanation)
{
    const bool crystal = chip_status(&explanation->state->chip).source == SOURCE_CRYSTAL;
    text_add(&explanation->text, "%s was selected, but ",
             crystal ? "The crystal" : "An external clock");
    add_with_names(&explanation->text, explanation->part,
                   part_has(explanation->part, TRAIT_AUX_PINS) ? "there is none on OSCI."
                                                               : "the {chip} has no OSCI pin.");
    text_add(&explanation->text, " Select the RC oscillator (command 18).");
}

static const char *why_lcd_is_off(const struct status *lcd)
{
    if (!lcd->switched_on && lcd->off_cause == OFF_BY_SYS_DIS)
        return "SYS DIS turned the LCD off. Send SYS EN (01), then LCD ON (03) again.";
    if (!lcd->switched_on && lcd->off_cause == OFF_BY_COMMAND)
        return lcd->system_on ? "LCD OFF turned it off. Send LCD ON (03)."
                              : "LCD OFF turned it off, and the oscillator is stopped. Send SYS EN "
                                "(01) and LCD ON (03).";
    if (!lcd->switched_on)
        return lcd->system_on ? "it was never switched on. Send LCD ON (03)."
                              : "it was never switched on. Send SYS EN (01) and LCD ON (03).";
    if (!lcd->system_on)
        return "LCD ON came with no SYS EN, so the oscillator is stopped. Send SYS EN (01).";
    return "the selected clock does not tick. See no-clock.";
}

static const char *why_leds_are_off(const struct status *led)
{
    if (led->off_cause == OFF_BY_MODE_CHANGE)
        return "a mode change turned the display off. Send display control (88 to 8F) after the "
               "mode.";
    if (led->off_cause == OFF_BY_COMMAND)
        return "display control turned it off. Send it with bit 3 set (88 to 8F).";
    return "the display was never switched on. Send display control (88 to 8F).";
}

static void explain_display_off(struct explanation *explanation)
{
    const struct sim_state *state = explanation->state;
    const bool lcd = part_is_lcd(explanation->part);
    const struct status status = chip_status(&state->chip);
    const bool may_have_begun_late = state->host != HOST_LIVE && state->last_switched == 0;
    struct text *text = &explanation->text;
    text_add(text, "RAM holds lit segments, but nothing shows");
    if (state->last_switched > 0)
        text_add(text, " since %s", time_text(state->last_switched).text);
    if (may_have_begun_late && state->commands == 0) {
        text_add(text, ": the trace has no command at all, so it probably began after start-up. "
                       "Add --running to see the display.");
        return;
    }
    text_add(text, ": %s", lcd ? why_lcd_is_off(&status) : why_leds_are_off(&status));
    /* An LED write always has its address command, so commands prove nothing there. */
    if (may_have_begun_late && !lcd)
        text_add(text, " If the capture began after start-up, add --running.");
}

static void explain_hidden_data(struct explanation *explanation)
{
    struct text *text = &explanation->text;
    const struct part *part = explanation->part;
    const struct ram_bit bit = {explanation->finding.details.address,
                                explanation->finding.details.bit};
    const uint64_t count = explanation->finding.count;
    struct dot dot;
    text_add(text, "%" PRIu64 " set bit%s in RAM cannot show: bit %u of address %02X ", count,
             count == 1 ? "" : "s", bit.bit, bit.address);
    if (!part_dot_of(part, bit, &dot)) {
        text_add(text, "belongs to no output. Check the segment map.");
        return;
    }
    text_add(text, "is ");
    add_dot_name(text, part, dot);
    if (part_seg_is_bonded(part, dot.seg))
        text_add(text, ", which the mode does not scan. Check the %s command.",
                 part_has_setting(part, SETTING_BIAS) ? "BIAS" : "mode");
    else
        text_add(text, ", which the %s has no pin for. Check the segment map.", part->label);
}

void explain_state(struct explanation *explanation, enum fault fault)
{
    struct text *text = &explanation->text;
    const struct finding *finding = &explanation->finding;
    switch (fault) {
    case FAULT_NO_TRAFFIC:
        explain_no_traffic(explanation);
        break;
    case FAULT_NO_CLOCK:
        explain_no_clock(explanation);
        break;
    case FAULT_DISPLAY_OFF:
        explain_display_off(explanation);
        break;
    case FAULT_NO_BIAS:
        text_add(text, "The LCD is on, but BIAS was never sent, and no datasheet gives its "
                       "power-on value. Send it (29 for 1/3 bias, 4 commons).");
        break;
    case FAULT_HIDDEN_DATA:
        explain_hidden_data(explanation);
        break;
    case FAULT_UNWRITTEN_RAM:
        text_add(text,
                 "The panel shows %" PRIu64 " cell%s never written, from address %02X: blank here, "
                 "random on hardware. Clear RAM at start-up.",
                 finding->count, finding->count == 1 ? " that was" : "s that were",
                 finding->details.address);
        break;
    default:
        text_add(text,
                 "The frame that began at %s is still open at the end. Run or capture for longer, "
                 "or end the frame.",
                 time_text(finding->first).text);
        break;
    }
}
