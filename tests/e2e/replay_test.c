/* `replay`, as a user runs it. */
#include "tests/suites.h"
#include "tests/support/scratch.h"

#include <string.h>

#define CLOCK "segsim replay traces/examples/fm1637-clock.vcd --chip fm1637 --panel clock4"

START_TEST(each_example_ends_on_its_text_without_a_warning)
{
    static const char *const examples[][2] = {
        {"fm1637-clock.vcd --chip fm1637 --panel clock4", "\"12:39\""},
        {"fm1624-player.vcd --chip fm1624", "\"tr1 0.03\""},
        {"fm1905-thermometer.vcd --chip fm1905 --panel thermometer.json", "\"36.6\""},
        {"fm1906-scale.vcd --chip fm1906 --panel scale.json", "\" 1.250\""},
        {"fcd1622-marquee.vcd --chip fcd1622 --panel dm8ba10", "\" FCD1622  \""},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_contains(
            output_of("cd traces/examples && segsim replay %s --strict", examples[i][0]),
            examples[i][1]);
    output_of("make_examples \"$T\" && cd \"$T\" && for f in *.vcd; do cmp $f "
              "\"$OLDPWD/traces/examples/$f\" || exit 1; done");
}
END_TEST

START_TEST(the_drawing_is_readable_without_colour)
{
    struct bus_trace *bus = bus_begin("fm1637");
    bus_write(bus, 0, BYTES(0x06, 0xDB, 0x66, 0x07));
    bus_frame(bus, BYTES(0x8F));
    scratch_vcd("in", bus);
    assert_contains(output_of("segsim replay - --chip fm1637 --panel clock4 < \"$T/in\""),
                    "│         ━━━              ━━━   │\n"
                    "│     ┃      ┃  ●  ┃   ┃      ┃  │\n"
                    "│         ━━━       ━━━          │\n"
                    "│     ┃  ┃      ●      ┃      ┃  │\n"
                    "│         ━━━                    │\n");
}
END_TEST

START_TEST(the_json_report_has_the_promised_keys)
{
    struct bus_trace *bus = bus_begin("fm1637");
    bus_write(bus, 0, BYTES(6, 219, 79, 111));
    bus_frame(bus, BYTES(0x8D));
    bus_frame(bus, BYTES(0x42, 0xFF));
    scratch_vcd("in", bus);
    ck_assert_str_eq(
        output_of(
            "cat \"$T/in\" | segsim replay - --chip FM1637 --panel clock4 --at 30d --log --json"),
        "{\"version\":1,\"chip\":\"fm1637\",\"time_ns\":2592000000000000,\"ram\":[6,219,79,111,"
        "null,null],\"display_on\":true,\"brightness\":5,\"grids\":6,\"text\":\"12:39\",\"fields\":"
        "{},\"icons\":[\"colon\"],\"reads\":["
        "255],\"diagnostics\":[]}\n");
    assert_contains(
        output_of(
            "segsim replay traces/examples/fcd1622-marquee.vcd --chip fcd1622 --at 3.4s --json"),
        "\"bias\":\"1/4\",\"commons\":8,\"tone_hz\":2048,\"text\":null");
}
END_TEST

START_TEST(the_log_reads_like_the_datasheet)
{
    struct bus_trace *bus = bus_begin("fm1906");
    bus_frame(bus, BYTES(0x29, 0xA0));
    bus_write(bus, 31, BYTES(1, 2));
    bus_raw_frame(bus, "100 00000011");
    scratch_vcd("in", bus);
    const char *log = output_of("segsim replay \"$T/in\" --chip fm1906 --log");
    assert_contains(log, "0.010000 ms  100 00101001x 10100000x     BIAS 1/3, 4 commons; F1: time "
                         "base 1 Hz, watchdog 4 s\n");
    assert_contains(log,
                    "101 011111 1000 0100        write 1F: 1; write 00: 2  [note: address-wrap]\n");
    assert_contains(log, "ID 100 + 8 bits  [warning: short-command]\n");
    log = output_of(CLOCK " --log");
    assert_contains(log, "write 00: 06 DB 4F 7F\n");
    assert_contains(log, "read keys: F7 (K1:SEG1)\n");
}
END_TEST

START_TEST(changes_lists_each_new_text_or_brightness_once)
{
    struct bus_trace *bus = bus_begin("fm1637");
    bus_write(bus, 0, BYTES(0x06));
    bus_frame(bus, BYTES(0x8F));
    bus_frame(bus, BYTES(0x8F));
    bus_write(bus, 0, BYTES(0x06));
    bus_write(bus, 0, BYTES(0x5B));
    bus_frame(bus, BYTES(0x88));
    scratch_vcd("in", bus);
    ck_assert_str_eq(output_of("segsim replay \"$T/in\" --chip fm1637 --panel digits4 --changes | "
                               "sed -n 's/^ .* ms  //p'"),
                     "\"1   \"  brightness 7\n\"2   \"  brightness 7\n\"2   \"  brightness 0\n");
}
END_TEST

START_TEST(held_keys_reach_a_host_only_trace)
{
    struct bus_trace *bus = bus_begin("tm1638");
    for (int read = 0; read < 2; read++) {
        bus_wait(bus, 20 * MILLISECOND);
        bus_frame(bus, BYTES(0x42, 0xFF));
    }
    scratch_vcd("in", bus);
    assert_contains(output_of("segsim replay \"$T/in\" --chip tm1638 --panel led-key --host-only "
                              "--key S1@0ms..25ms --key k1:seg2@1ms..1s --json"),
                    "\"reads\":[65,64]");
}
END_TEST

START_TEST(strict_fails_on_warnings_and_timing_shows_the_margin)
{
    struct bus_trace *bus = bus_begin("fm1624");
    bus->step = 500 * NANOSECOND;
    bus_frame(bus, BYTES(0x8F));
    scratch_vcd("in", bus);
    const struct outcome *outcome =
        shell("segsim replay \"$T/in\" --chip fm1624 --strict --timing");
    ck_assert_int_eq(outcome->status, 1);
    ck_assert(strstr(outcome->out, "warning: select-hold") <
              strstr(outcome->out, "note: unwritten-ram"));
    assert_contains(outcome->out, "0.50x  too short");
    assert_contains(outcome->out, "2.00 times slower");
    output_of("segsim replay \"$T/in\" --chip fm1624 --strict --samplerate 2MHz");
}
END_TEST

START_TEST(no_traffic_says_what_the_signals_look_like)
{
    assert_contains(output_of(CLOCK " --pin CLK=DIO --pin DIO=CLK"),
                    "Clock and data look swapped: try --pin CLK=CLK --pin DIO=DIO");
    assert_contains(output_of("segsim replay traces/examples/fm1624-player.vcd --chip fm1637"),
                    "the three-wire LED bus: try --chip fm1624");
}
END_TEST

START_TEST(bad_usage_is_refused_with_the_choices)
{
    assert_refused(shell("segsim"), "replay");
    assert_refused(shell("segsim replay"), "no file is named");
    assert_refused(shell(CLOCK " --chip fm1673"), "fm1905, fm1906");
    assert_refused(shell(CLOCK " --panel clock"), "clock4");
    assert_refused(shell(CLOCK " --panel pdc6x1"), "is for an LCD driver");
    assert_refused(shell(CLOCK " --pin CLK=D9"), "its channels are CLK, DIO");
    assert_refused(shell(CLOCK " --pin STB=CLK"), "its pins are CLK, DIO");
    assert_refused(shell(CLOCK " --chip fm1624"), "STB pin");
    assert_refused(shell(CLOCK " --at 12"), "--at: \"12\" is not a time");
    assert_refused(shell(CLOCK " --key K3:SEG1@0s..1s"), "K1:SEG1 to K2:SEG8");
    assert_refused(shell(CLOCK " --png"), "needs a value");
    assert_refused(shell(CLOCK " --jsn"), "no option --jsn");
    assert_refused(shell("segsim replay absent.vcd --chip fm1637"), "absent.vcd");
}
END_TEST

START_TEST(the_catalogue_and_help_answer)
{
    assert_contains(output_of("segsim chips"), "fcd1622");
    assert_contains(output_of("segsim chips fm1905"), "SEG8, 11, 14, 17, 20, 23");
    assert_contains(output_of("segsim panels"), "dm8ba10");
    assert_contains(
        output_of("segsim panels clock4 > \"$T/p.json\" && " CLOCK " --panel \"$T/p.json\""),
        "12:39");
    assert_contains(output_of("segsim --help"), "Examples:");
    assert_contains(output_of("segsim --version"), "segsim 1.");
    ck_assert_str_eq(output_of("tr -d '\\\\' < docs/segsim.1 > \"$T/man\"; segsim --help | awk '/^ "
                               " -/ { print $1 }' | while read -r flag; do grep -q -e \" $flag\" "
                               "\"$T/man\" || echo \"$flag is not in the man page\"; done"),
                     "");
}
END_TEST

Suite *replay_suite(void)
{
    return SUITE_OF(
        "replay", each_example_ends_on_its_text_without_a_warning,
        the_drawing_is_readable_without_colour, the_json_report_has_the_promised_keys,
        the_log_reads_like_the_datasheet, changes_lists_each_new_text_or_brightness_once,
        held_keys_reach_a_host_only_trace, strict_fails_on_warnings_and_timing_shows_the_margin,
        no_traffic_says_what_the_signals_look_like, bad_usage_is_refused_with_the_choices,
        the_catalogue_and_help_answer);
}
