#include "tests/suites.h"
#include "tests/support/scratch.h"
#include "traces/base/output.h"

static picos time_of(const char *text)
{
    picos time = 0;
    return parse_time(text, &time, &(struct error){""}) ? time : -1;
}

static int64_t rate_of(const char *text)
{
    uint64_t hz = 0;
    return parse_rate(text, &hz, &(struct error){""}) ? (int64_t)hz : -1;
}

START_TEST(times_parse_exactly)
{
    ck_assert_int_eq(time_of("12.5ms"), 12500000000);
    ck_assert_int_eq(time_of("2592000.000000000001 s"), 2592000000000000001);
    ck_assert_int_eq(time_of("1.5e3µs"), 1500000000);
    ck_assert_int_eq(time_of("1.5h"), 5400 * PICOS_PER_SECOND);
    ck_assert_int_eq(time_of("0"), 0);
    static const char *const refused[] = {"",     "12",    "ms",     "-1s",  "1,000ms",
                                          "101d", "1e30s", "1e999s", "nans", "1 s 2"};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        ck_assert_msg(time_of(refused[i]) == -1, "took \"%s\"", refused[i]);
}
END_TEST

START_TEST(rates_parse_as_analyzers_spell_them)
{
    ck_assert_int_eq(rate_of("12.500000 MHz"), 12500000);
    ck_assert_int_eq(rate_of("2 mHz"), 2000000);
    ck_assert_int_eq(rate_of("32.768k"), 32768);
    ck_assert_int_eq(rate_of("256000"), 256000);
    ck_assert_int_eq(rate_of("fast"), -1);
    ck_assert_int_eq(rate_of("2000GHz"), -1);
}
END_TEST

START_TEST(a_time_survives_being_printed_as_an_argument)
{
    random_seed(1);
    for (int i = 0; i < 500; i++) {
        const picos time =
            (picos)random_below(1U << random_below(32)) * random_below(1U << random_below(30));
        ck_assert_int_eq(time_of(time_argument(time).text), time);
    }
    ck_assert_str_eq(time_text(1670 * NANOSECOND).text, "1.67 µs");
    ck_assert_str_eq(time_text(999990 * NANOSECOND).text, "1 ms");
}
END_TEST

START_TEST(sample_times_are_exact_at_awkward_rates)
{
    picos time = 0;
    ck_assert(sample_time(UINT64_C(24000000) * 86400 + 1, 24000000, &time));
    ck_assert_int_eq(time, 86400 * PICOS_PER_SECOND + 41666);
    ck_assert(!sample_time(UINT64_MAX, 1000000, &time));
}
END_TEST

START_TEST(outside_text_cannot_steer_a_terminal_or_a_shell)
{
    char buffer[64];
    struct text text = text_in(buffer, sizeof buffer);
    text_add_printable(&text, "\033[2J\xC2\x9B M\xE4rz µ ");
    text_add_shell_word(&text, "it's $x");
    ck_assert_str_eq(buffer, "?[2J? März µ 'it'\\''s $x'");
    text = text_in(buffer, 3);
    text_add(&text, "aµ");
    ck_assert_str_eq(buffer, "a");
}
END_TEST

START_TEST(an_old_file_stays_until_the_new_one_is_complete)
{
    const char *path = scratch_text("result", "old");
    struct output output;
    struct error error;
    ck_assert(output_open(&output, path, &error));
    fputs("half", output.file);
    output_discard(&output);
    ck_assert_str_eq(file_content(path, NULL), "old");
    ck_assert(output_open(&output, path, &error));
    fputs("new", output.file);
    ck_assert(output_commit(&output, &error));
    ck_assert_str_eq(output_of("cd \"$T\" && cat result*"), "new");
}
END_TEST

Suite *base_suite(void)
{
    return SUITE_OF("base", times_parse_exactly, rates_parse_as_analyzers_spell_them,
                    a_time_survives_being_printed_as_an_argument,
                    sample_times_are_exact_at_awkward_rates,
                    outside_text_cannot_steer_a_terminal_or_a_shell,
                    an_old_file_stays_until_the_new_one_is_complete);
}
