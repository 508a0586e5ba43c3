/* The driver, unchanged, against the virtual chip. */
#include "fm1637.h"

#include <check.h>
#include <segsim.h>

static segsim *sim;
static unsigned pause_us;

void board_set(enum fm1637_pin pin, bool high)
{
    segsim_write(sim, pin == FM1637_CLK ? SEGSIM_CLK : SEGSIM_DIO,
                 high ? SEGSIM_RELEASE : SEGSIM_LOW);
}

bool board_get(enum fm1637_pin pin)
{
    return segsim_read(sim, pin == FM1637_CLK ? SEGSIM_CLK : SEGSIM_DIO) == 1;
}

void board_pause(void)
{
    segsim_wait_ns(sim, UINT64_C(1000) * pause_us);
}

static void power_on(void)
{
    sim = segsim_new("fm1637");
    segsim_set_panel(sim, "clock4");
    pause_us = 5;
}

static void power_off(void)
{
    segsim_free(sim);
}

START_TEST(shows_the_time)
{
    ck_assert(fm1637_show_time(12, 39, 5));
    ck_assert_str_eq(segsim_text(sim), "12:39");
    ck_assert_int_eq(segsim_brightness(sim), 5);
    ck_assert_str_eq(segsim_diagnostics(sim), "");
}
END_TEST

START_TEST(reads_a_key_once_the_chip_has_scanned_it)
{
    segsim_key(sim, "K1:SEG3", true);
    ck_assert_uint_eq(fm1637_read_key(), FM1637_NO_KEY);
    segsim_wait_ns(sim, 5000000);
    ck_assert_uint_eq(fm1637_read_key(), 0xF5);
}
END_TEST

/* Common modules have 10 kΩ and 10 nF on each line, which then takes about 70 µs to rise. */
START_TEST(needs_long_pauses_on_a_module_with_capacitors)
{
    segsim_set_rise_ns(sim, 70000);
    pause_us = 100;
    ck_assert(fm1637_show_time(12, 39, 5));
    ck_assert_int_eq(segsim_warnings(sim), 0);

    pause_us = 50;
    fm1637_show_time(12, 40, 5);
    ck_assert(!segsim_shows(sim, "12:40"));
    ck_assert_int_gt(segsim_diagnostic_count(sim, "slow-rise"), 0);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("fm1637");
    TCase *tests = tcase_create("driver");
    tcase_add_checked_fixture(tests, power_on, power_off);
    tcase_add_test(tests, shows_the_time);
    tcase_add_test(tests, reads_a_key_once_the_chip_has_scanned_it);
    tcase_add_test(tests, needs_long_pauses_on_a_module_with_capacitors);
    suite_add_tcase(suite, tests);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed != 0;
}
