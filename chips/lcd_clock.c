/* The LCD core over time: its counters in closed form, and the outputs that they give. */
#include "chips/lcd.h"

enum { DIVIDER_STEPS = 128 };

/* In the first half of a slot, by bias. The second half mirrors it about VLCD / 2. */
static const struct {
    uint8_t other_common;
    uint8_t seg_off;
} drive_levels[] = {
    [2] = {LEVEL_FULL / 2, 0}, /* assumed */
    [3] = {LEVEL_FULL * 2 / 3, LEVEL_FULL / 3},
    [4] = {LEVEL_FULL * 3 / 4, LEVEL_FULL / 2}, /* assumed */
};

static unsigned cycles_per_tick(const struct lcd_core *lcd, const struct part *part)
{
    return lcd->source == SOURCE_CRYSTAL ? 1 : part->prescaler;
}

static unsigned ticks_per_step(const struct lcd_core *lcd)
{
    return 1U << (FASTEST_RATE - lcd->rate);
}

static unsigned ticks_per_tone_edge(const struct lcd_core *lcd)
{
    return lcd->tone_2k ? 8 : 4;
}

/* The crystal bypasses the prescaler, which meanwhile keeps its count. */
static uint64_t take_ticks(struct lcd_counters *counters, unsigned prescaler, picos now)
{
    const uint64_t cycles = oscillator_take(&counters->oscillator, now);
    return prescaler == 1 ? cycles : ring_advance(&counters->prescaled, prescaler, cycles);
}

static struct lcd_counters counters_at(const struct lcd_core *lcd, const struct part *part,
                                       picos time)
{
    struct lcd_counters next = lcd->counters;
    const uint64_t ticks = take_ticks(&next, cycles_per_tick(lcd, part), time);

    const uint64_t slots = (next.ticks % part->slot_ticks + ticks) / part->slot_ticks;
    ring_advance(&next.common, lcd->commons, slots);
    next.ticks += ticks;

    const unsigned step = ticks_per_step(lcd);
    const uint64_t chain = next.chain + (next.divider % step + ticks) / step;
    ring_advance(&next.divider, DIVIDER_STEPS, ticks);
    next.chain = (uint16_t)(chain % WATCHDOG_STEPS);
    next.timed_out = next.timed_out || chain >= WATCHDOG_STEPS;
    return next;
}

void lcd_advance(struct lcd_core *lcd, const struct part *part, picos now)
{
    lcd->counters = counters_at(lcd, part, now);
}

/* Assumed: the time base leaves IRQ released for the first half of its period. */
static bool irq_level(const struct lcd_core *lcd, const struct lcd_counters *counters)
{
    const bool timer = lcd->timer_on && counters->chain % TIME_BASE_STEPS >= TIME_BASE_STEPS / 2;
    const bool watchdog = lcd->watchdog_on && counters->timed_out;
    return !(lcd->irq_on && (timer || watchdog));
}

bool lcd_irq(const struct lcd_core *lcd, const struct part *part, picos time)
{
    const struct lcd_counters counters = counters_at(lcd, part, time);
    return irq_level(lcd, &counters);
}

static uint8_t with_polarity(uint8_t level, bool second_half)
{
    return second_half ? (uint8_t)(LEVEL_FULL - level) : level;
}

/* Assumed: a common that the mode does not scan carries the unselected waveform. */
static void drive_glass(const struct lcd_core *lcd, const struct part *part,
                        const struct lcd_counters *counters, struct outputs *outputs)
{
    const bool second_half = counters->ticks % part->slot_ticks >= part->slot_ticks / 2U;
    for (unsigned common = 0; common < part->commons; common++) {
        const bool selected = common == counters->common;
        outputs->commons[common] =
            with_polarity(selected ? 0 : drive_levels[lcd->bias].other_common, second_half);
    }
    for (uint8_t seg = 0; seg < part->segs; seg++) {
        const struct dot dot = {seg, counters->common};
        const bool lit = ram_bit_is_set(&lcd->ram, part_locate(part, dot));
        outputs->segs[seg] =
            with_polarity(lit ? LEVEL_FULL : drive_levels[lcd->bias].seg_off, second_half);
    }
}

void lcd_outputs(const struct lcd_core *lcd, const struct part *part, picos time,
                 struct outputs *outputs)
{
    const struct lcd_counters counters = counters_at(lcd, part, time);
    /* Assumed: COM and SEG rest at 0 while nothing shows. */
    *outputs = (struct outputs){.irq = irq_level(lcd, &counters)};
    if (lcd_is_showing(lcd))
        drive_glass(lcd, part, &counters, outputs);
    if (lcd->tone_on && lcd_is_clocked(lcd)) {
        /* Assumed: the tone is a tap of the running clock, so it starts at any phase. */
        outputs->bz = counters.ticks / ticks_per_tone_edge(lcd) % 2 == 0;
        outputs->bzb = !outputs->bz;
    }
}

static picos time_after_ticks(const struct lcd_core *lcd, const struct part *part,
                              const struct lcd_counters *counters, uint64_t ticks)
{
    const unsigned prescaler = cycles_per_tick(lcd, part);
    return oscillator_time_after(&counters->oscillator,
                                 ticks * prescaler - counters->prescaled % prescaler);
}

picos lcd_next_irq_change(const struct lcd_core *lcd, const struct part *part, picos time)
{
    const struct lcd_counters counters = counters_at(lcd, part, time);
    const bool held_low = lcd->watchdog_on && counters.timed_out;
    if (!lcd->irq_on || held_low || !(lcd->timer_on || lcd->watchdog_on))
        return NEVER;
    const unsigned span = lcd->timer_on ? TIME_BASE_STEPS / 2 : WATCHDOG_STEPS;
    const uint64_t steps = span - counters.chain % span;
    const unsigned step = ticks_per_step(lcd);
    return time_after_ticks(lcd, part, &counters, steps * step - counters.divider % step);
}

picos lcd_next_change(const struct lcd_core *lcd, const struct part *part, picos time)
{
    const picos irq = lcd_next_irq_change(lcd, part, time);
    if (!lcd->tone_on && !lcd->lcd_on)
        return irq;
    /* Every half slot ends on an edge of the tone. */
    const unsigned span = lcd->tone_on ? ticks_per_tone_edge(lcd) : part->slot_ticks / 2U;
    const struct lcd_counters counters = counters_at(lcd, part, time);
    const picos edge = time_after_ticks(lcd, part, &counters, span - counters.ticks % span);
    return edge < irq ? edge : irq;
}

double lcd_tone_hz(const struct lcd_core *lcd, const struct part *part)
{
    if (!lcd->tone_on)
        return 0;
    return lcd->counters.oscillator.hz /
           (2.0 * cycles_per_tick(lcd, part) * ticks_per_tone_edge(lcd));
}

double lcd_mean_square(unsigned bias, unsigned commons, bool lit)
{
    /* In the other commons' slots a segment sees 1/bias, whatever their data. */
    const double selected = lit ? 1 : (double)drive_levels[bias].seg_off / LEVEL_FULL;
    return (selected * selected + (commons - 1.0) / (bias * bias)) / commons;
}
