#include "tests/suites.h"
#include "tests/support/reading.h"
#include "tests/support/scratch.h"

#include <string.h>

static const struct reading *read_with(const char *text, struct trace_options options)
{
    return read_capture(scratch_text("capture", text), &options, NULL, 0);
}

START_TEST(one_table_reads_the_same_however_it_was_saved)
{
    static const char *const forms[] = {
        "Time [s],A,B\n0.000000000,1,1\n0.000001500,0,1\n0.000004000,0,0\n",
        "Time[s], A, B\r\n-0.100000000000000, 1, 1\r\n-0.099998500000000, 0, "
        "1\r\n-0.099996000000000, 0, 0",
        "; CSV\n; Sample rate: 2 MHz\nTime(s), A, B\n0,1,1\n1.5e-06,0,1\n4E-6,0,0\n",
        "Time "
        "[s],A,B\n2028-02-29T23:59:59.999999000+00:00,1,1\n2028-03-01T01:00:00.000000500+0100,0,"
        "1\n2028-03-01 00:00:00.000003Z,0,0\n",
        "\xEF\xBB\xBF"
        "Bench 3, time of day unknown\n\n;;\n\"Time "
        "[µs]\";\"A\";\"B\";\n0;1;1;\n;;\n1,5;0;1;\n4;0;0;\n",
        "sep=,\rTIME (MS),A,B\r\"0,0000\",TRUE,1.0\r\"0,0015\",false,1\r\"0,0040\",0,0\r\x1A",
        "\tIndex\tTime\tA\tVolts\tB\tNote\n\t\tns\t\tV\t\t\n\t0\t7\t1\t3."
        "3\t1\tidle\n\t1\t1507\t0\t0\t1\t\n\t2\t4007\t0\t1\t0\t\n",
        "Time [us],A,Vcc,B\n0,1,0.000,1\n1.5,0,0.000,1\n4,0,4.980,0\n",
        "; Samplerate: 2 MHz\nSample,A,B\n10,1,1\n13,0,1\n18,0,0\n",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        const struct reading *reading = read_text(forms[i]);
        assert_reads_as(reading, "0:3 1500:2 4000:0 / 4000");
        ck_assert_str_eq(reading->names, "A,B");
    }
}
END_TEST

START_TEST(sigrok_has_a_row_for_each_sample)
{
    const struct reading *reading = read_text(
        "; Channels (2/8): CLK, my DIO\n; Samplerate: 4 MHz\nlogic,logic\n1,1\n1,1\n0,1\n0,1\n");
    assert_reads_as(reading, "0:3 500:2 / 1000");
    ck_assert_str_eq(reading->names, "CLK,my DIO");
    ck_assert_int_eq(reading->resolution, 250 * NANOSECOND);
}
END_TEST

START_TEST(what_is_ambiguous_asks_for_its_flag)
{
    assert_fails_with(read_text("Time,A\n0,1\n3,0\n"), "--time-unit");
    assert_reads_as(
        read_with("Time,A\n0,1\n3,0\n", (struct trace_options){.time_unit = 20 * NANOSECOND}),
        "0:1 60:0 / 60");
    assert_fails_with(read_text("t,A\n0,1\n10,0\n14,1\n"), "--time-unit");
    ck_assert_str_eq(read_text("Time [s],Row,Sample\n0,1,1\n")->names, "Row,Sample");
    assert_fails_with(read_text("A,B\n0,1\n1,1\n"), "--samplerate");
    assert_reads_as(read_with("0,1\n1,1\n", (struct trace_options){.sample_rate = 1000000}),
                    "0:2 1000:3 / 2000");
    assert_fails_with(
        read_text("Time [ns];A\n0;1\n10.000;0\n"),
        "capture:3: the time \"10.000\" could have decimals or a separator of thousands");
    assert_fails_with(read_text("Time [s],A\n0,0,1\n"), "decimal commas");
}
END_TEST

START_TEST(damage_is_refused_with_its_line_and_a_cut_end_is_a_warning)
{
    assert_fails_with(read_text("Time [s],A,B\n0,NaN,1\n1,0,1\n"),
                      "capture:2: \"NaN\" under \"A\" is not a level");
    assert_fails_with(read_text("Time [s],A,B\n0,1,1\n1,0\n2,1,1\n"),
                      "capture:3: this row has 2 fields");
    assert_fails_with(read_text("Time [s],A\n2.0,1\n1.0,0\n"),
                      "capture:3: the time \"1.0\" runs backward");
    assert_fails_with(read_text("Time [s],A\n0,1\nTotal,9\n"), "\"Total\" is not a time");
    assert_fails_with(read_text("Time [s],A\n0.0,1\n8640000.1,0\n"), "limit of 100 days");
    const struct reading *reading = read_text("Time [s],A,B\n0,1,1\n1e-9,0,1\n2e-9,1");
    assert_reads_as(reading, "0:3 1:2 / 1");
    assert_contains(reading->error.text, "capture:4: the capture is cut off");
}
END_TEST

START_TEST(a_decoders_export_is_refused_with_the_way_to_export)
{
    assert_fails_with(read_text("Time [s],Packet ID,MOSI,MISO\n0.1,0,0x40,0x00\n"),
                      "Export Raw Data");
    assert_fails_with(read_text("Time [s],Value\n0.1,0x40\n"), "decoder");
}
END_TEST

START_TEST(too_many_channels_or_too_long_a_line_is_refused)
{
    static char table[2 * MAX_LINE];
    struct text text = text_in(table, sizeof table);
    for (int column = 0; column < 65; column++)
        text_add(&text, "1,");
    assert_fails_with(read_with(table, (struct trace_options){.sample_rate = 1}),
                      "limit of 64 channels");
    memset(table, '1', sizeof table - 1);
    assert_fails_with(read_text(table), "capture:1: the line is longer than the limit");
}
END_TEST

Suite *csv_suite(void)
{
    return SUITE_OF("csv", one_table_reads_the_same_however_it_was_saved,
                    sigrok_has_a_row_for_each_sample, what_is_ambiguous_asks_for_its_flag,
                    damage_is_refused_with_its_line_and_a_cut_end_is_a_warning,
                    a_decoders_export_is_refused_with_the_way_to_export,
                    too_many_channels_or_too_long_a_line_is_refused);
}
