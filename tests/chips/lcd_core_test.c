#include "tests/suites.h"

#include <math.h>

/* Runs commands at time 0, without a bus, so that expected times are round numbers. */
static struct chip lcd_after(const char *name, const uint8_t *codes, size_t count)
{
    struct chip chip;
    chip_init(&chip, part_find(name));
    for (size_t i = 0; i < count; i++)
        lcd_command(&chip.lcd, chip_part(&chip), 0, codes[i], &(struct events){0});
    return chip;
}

static bool shows_after(const char *name, const uint8_t *codes, size_t count)
{
    const struct chip chip = lcd_after(name, codes, count);
    return chip_is_showing(&chip);
}

static double tone_after(const char *name, const uint8_t *codes, size_t count)
{
    const struct chip chip = lcd_after(name, codes, count);
    return chip_tone_hz(&chip);
}

START_TEST(the_display_needs_a_clock_and_lcd_on)
{
    ck_assert(shows_after("fm1905", BYTES(0x03, 0x01)));
    ck_assert(!shows_after("fm1905", BYTES(0x03)));
    ck_assert(!shows_after("fm1905", BYTES(0x01, 0x03, 0x02)));
    ck_assert(!shows_after("fm1905", BYTES(0x01, 0x03, 0x00, 0x01)));
    ck_assert(!shows_after("fm1906", BYTES(0x14, 0x01, 0x03)));
    ck_assert(shows_after("ht1621", BYTES(0x14, 0x01, 0x03)));
    ck_assert(shows_after("fcd1622", BYTES(0x1C, 0x01, 0x03, 0x00)));
}
END_TEST

START_TEST(bias_sets_the_drive_except_on_the_1622)
{
    static const uint8_t cases[][3] = {{0x20, 2, 2}, {0x25, 3, 3}, {0x2A, 2, 4}, {0x2D, 3, 4}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct chip chip = lcd_after("fm1906", cases[i], 1);
        ck_assert_uint_eq(chip.lcd.bias, cases[i][1]);
        ck_assert_uint_eq(chip.lcd.commons, cases[i][2]);
        ck_assert_uint_eq(lcd_after("fcd1622", cases[i], 1).lcd.commons, 8);
    }
}
END_TEST

START_TEST(the_1622_starts_its_tone_with_the_pitch)
{
    ck_assert_double_eq(tone_after("ht1621", BYTES(0x01, 0x60)), 0);
    ck_assert_double_eq(tone_after("ht1621", BYTES(0x01, 0x60, 0x09)), 2048);
    ck_assert_double_eq(tone_after("fcd1622", BYTES(0x01, 0x40)), 4096);
    ck_assert_double_eq(tone_after("fcd1622", BYTES(0x01, 0x09)), 0);
    ck_assert_double_eq(tone_after("fcd1622", BYTES(0x01, 0x40, 0x00)), 0);
}
END_TEST

START_TEST(the_time_base_keeps_its_phase_for_thirty_days)
{
    const picos month = PICOS_PER_SECOND * 86400 * 30;
    const struct chip chip = lcd_after("fm1906", BYTES(0x01, 0xA0, 0x06, 0x88));
    ck_assert(chip_irq(&chip, month + 499 * MILLISECOND));
    ck_assert_int_eq(chip_next_irq_change(&chip, month), month + 500 * MILLISECOND);
    ck_assert(!chip_irq(&chip, month + 500 * MILLISECOND));
}
END_TEST

START_TEST(the_watchdog_bites_after_four_seconds_and_holds_on)
{
    const picos bite = 4 * PICOS_PER_SECOND;
    struct chip chip = lcd_after("fcd1622", BYTES(0x01, 0xA0, 0x07, 0x88));
    ck_assert(chip_irq(&chip, bite - 1));
    ck_assert(!chip_irq(&chip, bite));
    ck_assert_int_eq(chip_next_irq_change(&chip, bite), NEVER);
    lcd_command(&chip.lcd, chip_part(&chip), 5 * bite, 0x0F, &(struct events){0});
    ck_assert(chip_irq(&chip, 5 * bite));
}
END_TEST

START_TEST(a_new_rate_keeps_the_count)
{
    /* A quarter second at 1 Hz is 64 steps. The other 64 to the edge take 1/8 s at 2 Hz. */
    struct chip chip = lcd_after("ht1621", BYTES(0x01, 0xA0, 0x06, 0x88));
    lcd_command(&chip.lcd, chip_part(&chip), 250 * MILLISECOND, 0xA1, &(struct events){0});
    ck_assert_int_eq(chip_next_irq_change(&chip, 250 * MILLISECOND), 375 * MILLISECOND);
}
END_TEST

START_TEST(the_rms_formula_matches_the_waveforms)
{
    static const uint8_t modes[] = {0x20, 0x21, 0x24, 0x25, 0x28, 0x29};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        struct chip chip = lcd_after("ht1621", BYTES(modes[i], 0x01, 0x03));
        chip.lcd.ram.cells[0] = 1;
        const unsigned halves = 2U * chip.lcd.commons;
        double squares[2] = {0, 0};
        for (unsigned half = 0; half < halves; half++) {
            struct outputs outputs;
            chip_outputs(&chip, half * PICOS_PER_SECOND / 512, &outputs);
            squares[0] += pow((outputs.commons[0] - outputs.segs[0]) / 12.0, 2) / halves;
            squares[1] += pow((outputs.commons[1] - outputs.segs[0]) / 12.0, 2) / halves;
        }
        ck_assert_double_eq_tol(squares[0], lcd_mean_square(chip.lcd.bias, chip.lcd.commons, true),
                                1e-9);
        ck_assert_double_eq_tol(squares[1], lcd_mean_square(chip.lcd.bias, chip.lcd.commons, false),
                                1e-9);
    }
}
END_TEST

Suite *lcd_core_suite(void)
{
    return SUITE_OF("lcd core", the_display_needs_a_clock_and_lcd_on,
                    bias_sets_the_drive_except_on_the_1622, the_1622_starts_its_tone_with_the_pitch,
                    the_time_base_keeps_its_phase_for_thirty_days,
                    the_watchdog_bites_after_four_seconds_and_holds_on, a_new_rate_keeps_the_count,
                    the_rms_formula_matches_the_waveforms);
}
