#include "sim/simulation/light.h"
#include "tests/suites.h"

#include <math.h>

static struct light light_after(const char *chip, uint8_t first, uint8_t second)
{
    struct bus_trace *bus = bus_begin(chip);
    bus_write(bus, 0, BYTES(1));
    bus_frame(bus, BYTES(first));
    bus_frame(bus, BYTES(second));
    if (part_is_lcd(bus->part))
        bus_frame(bus, BYTES(0x03));
    struct light light;
    light_steady(&play(bus)->chip, &light);
    return light;
}

/* Undoes the eye's gamma. */
static double on_time(struct light light)
{
    return pow(light.lit_strength[0], 2.2);
}

START_TEST(an_led_is_as_bright_as_its_share_of_time)
{
    const double brightest = on_time(light_after("fm1624", 0x00, 0x8F));
    ck_assert_double_eq_tol(on_time(light_after("fm1624", 0x00, 0x88)) / brightest, 1.0 / 14, 1e-6);
    ck_assert_double_eq_tol(on_time(light_after("fm1624", 0x00, 0x8B)) / brightest, 10.0 / 14,
                            1e-6);
    ck_assert_double_eq_tol(on_time(light_after("fm1624", 0x03, 0x8F)) / brightest, 5.0 / 8, 1e-6);
    ck_assert_double_eq(on_time(light_after("fm1624", 0x03, 0x87)), 0);
}
END_TEST

START_TEST(half_bias_ghosts_more_than_third_bias)
{
    for (uint8_t code = 0x20; code <= 0x28; code += 4) {
        const struct light half = light_after("ht1621", 0x01, code);
        const struct light third = light_after("ht1621", 0x01, code | 1);
        ck_assert_double_gt(half.dark_strength[0], third.dark_strength[0]);
        ck_assert_double_gt(half.lit_strength[0], 2 * half.dark_strength[0]);
    }
}
END_TEST

START_TEST(a_short_exposure_catches_one_grid)
{
    struct chip chip;
    chip_init(&chip, part_find("fm1637"));
    chip_assume_running(&chip, 0);
    struct light light;
    /* The third slot runs from 1.138 to 1.707 ms. */
    light_exposed(&chip, 1400 * MICROSECOND, 2 * MICROSECOND, &light);
    for (unsigned grid = 0; grid < 6; grid++)
        ck_assert_double_eq(light.lit_strength[grid], grid == 2 ? 1 : 0);
}
END_TEST

Suite *light_suite(void)
{
    return SUITE_OF("light", an_led_is_as_bright_as_its_share_of_time,
                    half_bias_ghosts_more_than_third_bias, a_short_exposure_catches_one_grid);
}
