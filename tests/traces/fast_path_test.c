/* The readers' fast paths against their plain ones, on files long enough to cross buffers. */
#include "tests/suites.h"
#include "tests/support/reading.h"
#include "tests/support/scratch.h"
#include "traces/base/digits.h"

#include <inttypes.h>
#include <stdlib.h>

enum { ROUNDS = 24, ROWS = 25000 };

static char content[1 << 21];

static void assert_paths_agree(struct text *text, unsigned round)
{
    static const uint32_t choices[][3] = {
        {0, 1, 2}, {NO_WIRE, 0, 1}, {2, NO_WIRE, 0}, {1, 2, NO_WIRE}};
    /* Some files are cut off, and some damaged late. */
    if (round % 3 == 1)
        text->length -= random_below(20);
    if (round % 3 == 2)
        text->data[text->length - 1 - random_below(2000)] = (char)random_below(256);
    const char *path = scratch_bytes("capture", text->data, text->length);
    const struct reading *plain =
        read_capture(path, &(struct trace_options){.plain = true}, choices[round % 4], 3);
    ck_assert_uint_gt(plain->count, 1000);
    assert_same_reading(plain, read_capture(path, NULL, choices[round % 4], 3));
}

static uint64_t random_step(void)
{
    return random_below(50) == 0 ? random_below(1U << random_below(30)) : random_below(300);
}

START_TEST(vcd_reads_the_same_either_way)
{
    static const char *const rare[] = {"z!", "b1 \"", "0long", "$comment #1 $end", "1#"};
    static const char *const separators[] = {"\n", " ", "\r\n"};
    for (unsigned round = 0; round < ROUNDS; round++) {
        random_seed(round);
        struct text text = text_in(content, sizeof content);
        text_add(&text, "$timescale 10 ps $end $var wire 1 ! a $end $var wire 1 \" b $end $var "
                        "wire 1 # c $end $var wire 1 long d $end $enddefinitions $end\n");
        uint64_t ticks = ten_to_the(random_below(17)) - 1;
        for (int row = 0; row < ROWS; row++) {
            ticks += random_step();
            text_add(&text, "#%" PRIu64 "%s%u%c\n", ticks, separators[round / 8], random_below(2),
                     '!' + random_below(3));
            if (random_below(20) == 0)
                text_add(&text, "%s\n", rare[random_below(COUNT_OF(rare))]);
        }
        assert_paths_agree(&text, round);
    }
}
END_TEST

START_TEST(csv_reads_the_same_either_way)
{
    static const char *const heads[] = {"Time [s]", "Time [ms]", "Time [us]"};
    for (unsigned round = 0; round < ROUNDS; round++) {
        random_seed(round);
        const int decimals = 4 + (int)random_below(12);
        const uint64_t one = ten_to_the((size_t)decimals);
        const char *comma = round % 2 == 0 ? "," : ", ";
        const bool sampled = round % 5 == 0;
        struct text text = text_in(content, sizeof content);
        text_add(&text, "; Samplerate: 3 MHz\n%s%sa,b,c\n", sampled ? "" : heads[random_below(3)],
                 sampled ? "" : ",");
        uint64_t ticks = one / (1 + random_below(9));
        for (unsigned row = 0, levels = 0; row < ROWS; row++) {
            ticks += random_step() % one;
            levels = random_below(3) == 0 ? random_below(8) : levels;
            if (!sampled)
                text_add(&text, "%" PRIu64 ".%0*" PRIu64 "%s", ticks / one, decimals, ticks % one,
                         comma);
            text_add(&text, "%u%s%u%s%u%s", levels & 1, comma, levels >> 1 & 1, comma, levels >> 2,
                     random_below(100) == 0 ? "\r\n\n" : "\n");
        }
        assert_paths_agree(&text, round);
    }
}
END_TEST

START_TEST(digits_read_as_strtoull_reads_them)
{
    random_seed(1);
    for (int i = 0; i < 20000; i++) {
        char text[32] = "";
        const size_t count = random_below(17);
        for (size_t at = 0; at < count; at++)
            text[at] = (char)('0' + random_below(10));
        text[count] = (char)('9' + 1 + random_below(246));
        uint64_t value = 0;
        if (read_digits(text, &value) != count || (count > 0 && value != strtoull(text, NULL, 10)))
            ck_abort_msg("%s", text);
    }
}
END_TEST

Suite *fast_path_suite(void)
{
    return SUITE_OF("fast paths", vcd_reads_the_same_either_way, csv_reads_the_same_either_way,
                    digits_read_as_strtoull_reads_them);
}
