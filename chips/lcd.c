#include "chips/lcd.h"

#include "chips/lcd_command.h"

enum { CRYSTAL_HZ = 32768 };

void lcd_init(struct lcd_core *lcd, const struct part *part)
{
    const bool has_osci = part_has(part, TRAIT_AUX_PINS);
    /* Assumed: 1/3 bias, 4 commons and the 4 kHz pitch at power-on. */
    *lcd = (struct lcd_core){
        .source_hz[SOURCE_RC] = part->oscillator_hz,
        .source_hz[SOURCE_CRYSTAL] = has_osci ? CRYSTAL_HZ : 0,
        .source_hz[SOURCE_EXTERNAL] = has_osci ? part->oscillator_hz : 0,
        .source = SOURCE_RC,
        .bias = part_has(part, TRAIT_FIXED_DRIVE) ? 4 : 3,
        .commons = part->commons,
        .rate = FASTEST_RATE,
        .bias_sent = part_has(part, TRAIT_FIXED_DRIVE),
    };
}

/* Assumed: an external clock, too, counts only after SYS EN. */
static void restart_clock(struct lcd_core *lcd, picos now)
{
    oscillator_start(&lcd->counters.oscillator, now,
                     lcd->system_on ? lcd->source_hz[lcd->source] : 0);
}

static void enable_system(struct lcd_core *lcd, picos now)
{
    if (lcd->system_on)
        return;
    lcd->system_on = true;
    restart_clock(lcd, now);
}

static void switch_lcd_off(struct lcd_core *lcd, enum off_cause cause)
{
    if (lcd->lcd_on)
        lcd->off_cause = cause;
    lcd->lcd_on = false;
}

/* SYS DIS stops the bias generator too, so LCD ON is needed again afterwards. */
static void disable_system(struct lcd_core *lcd, picos now)
{
    if (lcd->source == SOURCE_EXTERNAL)
        return;
    lcd->system_on = false;
    switch_lcd_off(lcd, OFF_BY_SYS_DIS);
    restart_clock(lcd, now);
}

static void select_source(struct lcd_core *lcd, picos now, enum clock_source source)
{
    if (lcd->source == source)
        return;
    lcd->source = source;
    restart_clock(lcd, now);
}

/* Assumed: the rate divider clears with the time base, which makes the first period a whole one. */
static void clear_time_base(struct lcd_counters *counters)
{
    counters->divider = 0;
    counters->chain = (uint16_t)(counters->chain / TIME_BASE_STEPS * TIME_BASE_STEPS);
}

static void clear_watchdog(struct lcd_counters *counters, bool and_time_base)
{
    counters->chain %= TIME_BASE_STEPS;
    counters->timed_out = false;
    if (and_time_base)
        clear_time_base(counters);
}

static void run_timer_command(struct lcd_core *lcd, const struct part *part,
                              enum lcd_command command)
{
    /* Where they are not split, IRQ belongs to whichever was enabled last. */
    const bool split = part_has(part, TRAIT_SPLIT_TIMERS);
    if (command == LCD_TIMER_DIS || command == LCD_WDT_DIS)
        lcd->was_cleared = false;
    if (command == LCD_CLR_TIMER || command == LCD_CLR_WDT)
        lcd->was_cleared = true;
    switch (command) {
    case LCD_TIMER_DIS:
        lcd->timer_on = false;
        break;
    case LCD_TIMER_EN:
        lcd->timer_on = true;
        lcd->watchdog_on = lcd->watchdog_on && split;
        break;
    case LCD_WDT_DIS:
    case LCD_WDT_EN:
        lcd->watchdog_on = command == LCD_WDT_EN;
        lcd->timer_on = lcd->timer_on && split;
        break;
    case LCD_CLR_TIMER:
        clear_time_base(&lcd->counters);
        break;
    case LCD_CLR_WDT:
        clear_watchdog(&lcd->counters, !split);
        break;
    case LCD_IRQ_DIS:
    case LCD_IRQ_EN:
        lcd->irq_on = command == LCD_IRQ_EN;
        break;
    default:
        break;
    }
}

static void run(struct lcd_core *lcd, const struct part *part, picos now, enum lcd_command command,
                uint8_t code)
{
    switch (command) {
    case LCD_SYS_DIS:
        disable_system(lcd, now);
        break;
    case LCD_SYS_EN:
        enable_system(lcd, now);
        break;
    case LCD_OFF:
        switch_lcd_off(lcd, OFF_BY_COMMAND);
        break;
    case LCD_ON:
        lcd->lcd_on = true;
        break;
    case LCD_CRYSTAL:
        select_source(lcd, now, SOURCE_CRYSTAL);
        break;
    case LCD_RC:
        select_source(lcd, now, SOURCE_RC);
        break;
    case LCD_EXTERNAL:
        select_source(lcd, now, SOURCE_EXTERNAL);
        break;
    case LCD_BIAS:
        lcd->bias = lcd_bias_of(code);
        lcd->commons = lcd_commons_of(code);
        lcd->bias_sent = true;
        break;
    case LCD_TONE_OFF:
    case LCD_TONE_ON:
        lcd->tone_on = command == LCD_TONE_ON;
        break;
    case LCD_TONE_4K:
    case LCD_TONE_2K:
        lcd->tone_2k = command == LCD_TONE_2K;
        /* The 1622 set has no TONE ON: choosing a pitch starts the tone. */
        lcd->tone_on = lcd->tone_on || part_has(part, TRAIT_FIXED_DRIVE);
        break;
    case LCD_RATE:
        lcd->rate = lcd_rate_of(code);
        break;
    default:
        run_timer_command(lcd, part, command);
        break;
    }
}

void lcd_command(struct lcd_core *lcd, const struct part *part, picos now, uint8_t code,
                 struct events *events)
{
    const enum lcd_command command = lcd_decode(part, code);
    lcd_advance(lcd, part, now);
    const bool was_released = lcd_irq(lcd, part, now);
    run(lcd, part, now, command, code);
    emit(events, EVENT_COMMAND, 0, code);
    const bool enables = command == LCD_TIMER_EN || command == LCD_WDT_EN || command == LCD_IRQ_EN;
    if (enables && was_released && !lcd->was_cleared && !lcd_irq(lcd, part, now))
        emit_fault_with(events, FAULT_UNCLEARED_TIMER, (struct details){.command = code});
    if (command == LCD_UNDEFINED || command == LCD_TEST)
        emit_fault_with(events, FAULT_UNKNOWN_COMMAND, (struct details){.command = code});
    if ((command == LCD_TONE_ON || command == LCD_IRQ_EN) && !part_has(part, TRAIT_AUX_PINS))
        emit_fault_with(events, FAULT_UNBONDED, (struct details){.command = code});
}

void lcd_set_source_hz(struct lcd_core *lcd, const struct part *part, picos now,
                       enum clock_source source, uint32_t hz)
{
    lcd_advance(lcd, part, now);
    lcd->source_hz[source] = hz;
    if (source == lcd->source)
        restart_clock(lcd, now);
}

void lcd_assume_running(struct lcd_core *lcd, const struct part *part, picos now)
{
    lcd_advance(lcd, part, now);
    enable_system(lcd, now);
    lcd->lcd_on = true;
    lcd->bias_sent = true;
}
