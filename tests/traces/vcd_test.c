#include "tests/suites.h"
#include "tests/support/reading.h"
#include "tests/support/scratch.h"

#include <string.h>

#define VARIABLES "$var wire 1 ! CLK $end\n$var wire 1 \" DIO $end\n$enddefinitions $end\n"
#define HEADER "$timescale 1 ns $end\n" VARIABLES

START_TEST(changes_of_one_time_make_one_sample)
{
    const struct reading *reading =
        read_text(HEADER "#0\n1!\n0\"\n#10 0! 1\"\n#10\n#15\n0!\n#20\n1!\n#30");
    assert_reads_as(reading, "0:1 10:2 20:3 / 30");
    ck_assert_str_eq(reading->names, "CLK,DIO");
    ck_assert_str_eq(reading->error.text, "");
}
END_TEST

START_TEST(time_scales_run_from_femtoseconds_to_seconds)
{
    assert_reads_as(read_text("$timescale\n 100\n fs\n$end\n" VARIABLES "#0 0! #25000 1!\n"),
                    "0:2 2.5:3 / 2.5");
    assert_reads_as(read_text("$timescale 10us $end\n" VARIABLES "#0 0! #3 1!\n"),
                    "0:2 30000:3 / 30000");
    ck_assert_int_eq(read_text("$timescale 1 s $end\n" VARIABLES "#0\n")->resolution,
                     PICOS_PER_SECOND);
    assert_fails_with(read_text(VARIABLES "#0\n"), "--time-unit");
}
END_TEST

START_TEST(unknown_released_and_unset_lines_read_high)
{
    assert_reads_as(read_text(HEADER "$dumpvars 1! 1\" $end #5 0!\n"), "0:3 5:2 / 5");
    assert_reads_as(read_text(HEADER "$dumpvars 0! $end #5 z! #6 0! #7 X! 0\"\n"),
                    "0:2 5:3 6:2 7:1 / 7");
}
END_TEST

START_TEST(dumpoff_makes_no_edges)
{
    assert_reads_as(read_text(HEADER "#0 0! 0\" #8 $dumpoff x! x\" $end #20 $dumpon 1! 0\" $end\n"),
                    "0:0 20:1 / 20");
}
END_TEST

START_TEST(simulators_liberties_are_taken_as_meant)
{
    assert_reads_as(read_text("$timescale 1ns $end $var wire 1 ! a $end\n$dumpvars\n0!\n$end\n"
                              "#3.0\n1!\n#4.0\n0 !\n"),
                    "0:0 3:1 4:0 / 4");
    assert_reads_as(read_text("$timescale 10 ns $end\n" VARIABLES "#0 0! 0\" #1.5 1! #2 b !\n"),
                    "0:0 15:1 / 20");
}
END_TEST

START_TEST(what_only_looks_blank_is_named)
{
    static const char zeros[] = "$timescale 1 ns $end\n$var\0wire 1 ! CLK $end\n$enddefinitions";
    assert_fails_with(read_text("$timescale 1 ns $end\n$var\xC2\xA0wire 1 ! CLK $end\n" VARIABLES),
                      "capture:2: the header holds no-break spaces");
    assert_fails_with(
        read_capture(scratch_bytes("capture", zeros, sizeof zeros - 1), NULL, NULL, 0),
        "zero bytes");
}
END_TEST

START_TEST(identifiers_may_look_like_anything)
{
    assert_reads_as(read_text("$timescale 1ns $end $var wire 1 # a $end $var wire 1 $ b $end $var "
                              "wire 1 0 c $end $var wire 1 b1 d $end $enddefinitions $end #0 0# 0$ "
                              "00 0b1 #1 10 #2 1b1 #3 b1 # #4 b1 $\n"),
                    "0:0 1:4 2:C 3:D 4:F / 4");
}
END_TEST

START_TEST(vectors_give_a_channel_for_each_bit)
{
    const struct reading *reading =
        read_text("$timescale 1ns $end $scope module tb $end $var reg 3 ! port [6:4] $end $var "
                  "real 64 r volts $end $var wire 2 u up[0:1] $end $upscope $end $enddefinitions "
                  "$end\n#0 b0 ! b0 u r3.3 r #1 b10 ! #2 bz0 ! #3 b1 u sidle r $comment #9 $end\n");
    ck_assert_str_eq(reading->names, "port[4],port[5],port[6],up[1],up[0]");
    assert_reads_as(reading, "0:0 1:2 2:6 3:E / 3");
}
END_TEST

START_TEST(sigroks_comment_gives_the_sample_period)
{
    const struct reading *reading = read_text(
        "META samplerate: 4000000\n$comment Acquisition with 2/8 channels at 4 MHz $end\n" HEADER
        "#0\n");
    ck_assert_int_eq(reading->resolution, 250 * NANOSECOND);
}
END_TEST

START_TEST(utf16_and_a_bom_change_nothing)
{
    static const char text[] = HEADER "#0 0!\r\n#7 1!\r\n";
    char wide[2 * sizeof text] = "\xFE\xFF";
    for (size_t i = 0; i < strlen(text); i++)
        wide[3 + 2 * i] = text[i];
    assert_reads_as(read_capture(scratch_bytes("wide", wide, sizeof wide), NULL, NULL, 0),
                    "0:2 7:3 / 7");
    assert_reads_as(read_text("\xEF\xBB\xBF" HEADER "#0 0! #7 1!\n"), "0:2 7:3 / 7");
}
END_TEST

START_TEST(a_cut_off_end_is_a_warning)
{
    static const char *const endings[] = {"#2", "#", "1", "b1", "b1 ", "$comm"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        char text[256];
        snprintf(text, sizeof text, HEADER "#0\n0!\n#20\n1!\n%s", endings[i]);
        const struct reading *reading = read_text(text);
        assert_reads_as(reading, "0:2 20:3 / 20");
        assert_contains(reading->error.text, "capture:9: the capture is cut off");
    }
}
END_TEST

START_TEST(damage_is_refused_with_its_line)
{
    assert_fails_with(read_text(HEADER "#9\n#5\n0!\n"),
                      "capture:6: \"#5\" makes time run backward");
    assert_fails_with(read_text(HEADER "#0\n0?\n#1\n"), "capture:6: \"?\" is not an identifier");
    assert_fails_with(read_text(HEADER "#1,5\n0!\n"), "capture:5: \"#1,5\" is not a time");
    assert_fails_with(read_text(HEADER "#0\nb12 !\n"), "capture:6: \"b12\" is neither");
    assert_fails_with(read_text("$timescale 1 ns $end\n$var wire ! $end\n"),
                      "capture:2: a variable should read");
    assert_fails_with(read_text("$timescale 1 week $end\n"), "capture:1: $timescale should be");
    assert_fails_with(read_text("$date never"), "a $end missing");
    assert_fails_with(read_text(" \n"), "is empty");
}
END_TEST

START_TEST(time_never_overflows)
{
    assert_fails_with(read_text(HEADER "#8640000000000001\n"), "limit of 100 days");
    assert_fails_with(read_text(HEADER "#18446744073709551621\n"), "limit of 100 days");
    ck_assert_int_eq(read_text(HEADER "#8640000000000000\n")->length, MAX_TIME);
}
END_TEST

START_TEST(an_endless_word_is_refused)
{
    static char text[4 * MAX_LINE] = HEADER;
    memset(text + strlen(HEADER), 'b', sizeof text - 1 - strlen(HEADER));
    assert_fails_with(read_text(text), "limit of 65536 bytes");
}
END_TEST

Suite *vcd_suite(void)
{
    return SUITE_OF(
        "vcd", changes_of_one_time_make_one_sample, time_scales_run_from_femtoseconds_to_seconds,
        unknown_released_and_unset_lines_read_high, identifiers_may_look_like_anything,
        vectors_give_a_channel_for_each_bit, sigroks_comment_gives_the_sample_period,
        utf16_and_a_bom_change_nothing, a_cut_off_end_is_a_warning, damage_is_refused_with_its_line,
        dumpoff_makes_no_edges, simulators_liberties_are_taken_as_meant,
        what_only_looks_blank_is_named, time_never_overflows, an_endless_word_is_refused);
}
