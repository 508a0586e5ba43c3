/* The formats that are not text. */
#include "tests/suites.h"
#include "tests/support/bundle.h"
#include "tests/support/reading.h"
#include "tests/support/scratch.h"
#include "tests/support/traffic.h"

#include <string.h>

static const struct bus_trace *some_traffic(uint64_t seed)
{
    struct bus_trace *bus = bus_begin("fm1906");
    random_seed(seed);
    for (int frame = 0; frame < 5; frame++) {
        add_random_frame(bus);
        bus_read_nibble(bus, (uint8_t)random_below(16));
        bus_wait(bus, random_below(700) * MICROSECOND);
    }
    return bus;
}

static const struct reading *read_zip(const struct bundle *bundle, bool plain)
{
    bundle_to_zip(bundle->bytes, bundle->length, scratch_path("capture"), true);
    return read_capture(scratch_path("capture"), &(struct trace_options){.plain = plain}, NULL, 0);
}

static const struct reading *read_folder(const struct bundle *bundle)
{
    bundle_to_folder(bundle->bytes, bundle->length, scratch_path("folder"));
    return read_capture(scratch_path("folder"), NULL, NULL, 0);
}

static void assert_is_trace(const struct reading *reading, const char *format,
                            const struct bus_trace *bus)
{
    ck_assert_msg(reading->ok, "%s", reading->error.text);
    ck_assert_str_eq(reading->format, format);
    ck_assert_uint_eq(reading->count, bus->count);
    ck_assert(memcmp(reading->samples, bus->samples, bus->count * sizeof bus->samples[0]) == 0);
    ck_assert_int_eq(reading->length, bus->now);
}

START_TEST(every_format_gives_back_the_trace)
{
    for (size_t unit = 1; unit <= 8; unit++) {
        const struct bus_trace *bus = some_traffic(unit);
        assert_is_trace(read_zip(bundle_sigrok(bus, unit, 1001), false), "sigrok", bus);
        assert_is_trace(read_zip(bundle_sigrok(bus, unit, 100000), true), "sigrok", bus);
        assert_is_trace(read_zip(bundle_dsview(bus), false), "dsview", bus);
        assert_is_trace(read_zip(bundle_saleae_session(bus, 1 + unit % 2), false), "saleae-session",
                        bus);
        assert_is_trace(read_folder(bundle_saleae_export(bus)), "saleae-binary", bus);
    }
    const struct reading *reading = read_zip(bundle_saleae_session(some_traffic(0), 2), false);
    ck_assert_str_eq(reading->names, "Channel 0,mine,Channel 2,Channel 3");
    ck_assert_int_eq(reading->resolution, MICROSECOND);
}
END_TEST

static struct bundle *with_text_changed(struct bundle *bundle, const char *from, const char *to)
{
    size_t at = 0;
    while (memcmp(bundle->bytes + at, from, strlen(from)) != 0)
        at++;
    memcpy(bundle->bytes + at, to, strlen(from));
    return bundle;
}

START_TEST(a_damaged_session_says_which_member)
{
    const struct bus_trace *bus = some_traffic(1);
    assert_fails_with(
        read_zip(with_text_changed(bundle_sigrok(bus, 1, 100), "logic-1-3", "other-1-3"), false),
        "member logic-1-3 is damaged");
    assert_fails_with(
        read_zip(with_text_changed(bundle_sigrok(bus, 1, 100), "samplerate", "other rate"), false),
        "--samplerate");
    assert_fails_with(
        read_zip(with_text_changed(bundle_sigrok(bus, 1, 100), "unitsize=1", "unitsize=9"), false),
        "limit of 1 to 8");
    assert_fails_with(read_zip(with_text_changed(bundle_dsview(bus), "L-2/1", "X-2/1"), false),
                      "member L-2/1 is damaged");
    assert_fails_with(read_zip(bundle_saleae_session(bus, 3), false), "as CSV");
    struct bundle *bundle = bundle_saleae_session(bus, 2);
    bundle->bytes[bundle->length - 1] ^= 1;
    assert_fails_with(read_zip(bundle, false), "digital-3.bin is damaged (its runs do not add up)");
    assert_fails_with(read_zip(with_text_changed(bundle, "meta.json", "notes.txt"), false),
                      "is a zip, but no");
}
END_TEST

/* The zip is stored, so that one wrong bit leaves its last member well-formed. */
static const struct reading *read_with_a_wrong_bit(const struct bundle *bundle, bool plain)
{
    static char zip[1 << 20];
    size_t length = 0;
    const size_t size = bundle->length - bundle->member;
    bundle_to_zip(bundle->bytes, bundle->length, scratch_path("capture"), false);
    const char *good = file_content(scratch_path("capture"), &length);
    memcpy(zip, good, length);
    size_t directory = 0;
    while (memcmp(zip + directory, "PK\1\2", 4) != 0)
        directory++;
    ck_assert(memcmp(zip + directory - size, bundle->bytes + bundle->member, size) == 0);
    zip[directory - size] ^= 1;
    return read_capture(scratch_bytes("capture", zip, length),
                        &(struct trace_options){.plain = plain}, NULL, 0);
}

START_TEST(a_wrong_checksum_is_found_by_every_zip_reader)
{
    const struct bus_trace *bus = some_traffic(1);
    for (int plain = 0; plain < 2; plain++) {
        assert_fails_with(read_with_a_wrong_bit(bundle_dsview(bus), plain), "CRC");
        assert_fails_with(read_with_a_wrong_bit(bundle_sigrok(bus, 1, 1000), plain), "CRC");
        assert_fails_with(read_with_a_wrong_bit(bundle_saleae_session(bus, 2), plain), "CRC");
    }
}
END_TEST

START_TEST(samples_may_look_like_the_end_of_a_zip)
{
    static const char records[] = "PK\5\6............\xFF\xFF\xFF\x7F......PK\6\6";
    static struct bundle bundle;
    bundle_member(&bundle, "version");
    bundle_text(&bundle, "2");
    bundle_member(&bundle, "metadata");
    bundle_text(&bundle, "[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nunitsize=1\n"
                         "probe1=\\sC\\\\S\n");
    bundle_member(&bundle, "logic-1-1");
    bundle_text(&bundle, "%s%064d", records, 0);
    bundle_to_zip(bundle.bytes, bundle.length, scratch_path("capture"), false);
    const struct reading *reading = read_capture(scratch_path("capture"), NULL, NULL, 0);
    ck_assert_msg(reading->ok, "%s", reading->error.text);
    ck_assert_int_eq(reading->length, (picos)(strlen(records) + 64) * MICROSECOND);
    assert_contains(reading->names, "C\\S");
    ck_assert_ptr_null(strstr(reading->names, "\\s"));
}
END_TEST

START_TEST(a_saleae_session_may_begin_within_a_chunk)
{
    static struct bundle bundle;
    const uint64_t one_megahertz = 0x412E848000000000; /* as a double */
    bundle_member(&bundle, "meta.json");
    bundle_text(&bundle, "{}");
    bundle_member(&bundle, "digital-0.bin");
    bundle_text(&bundle, "<SALEAE>");
    /* From sample 1012 on; one chunk, from 1000 to 1040, that is low 10, high 5 and low 25. */
    const uint64_t fields[][2] = {
        {2, 4}, {100, 5},  {one_megahertz, 8}, {0, 16}, {1, 1}, {1012, 8}, {0, 1},
        {1, 8}, {1000, 8}, {1040, 8},          {0, 2},  {3, 8}, {9, 1},    {4, 1},
        {24, 1}};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        bundle_number(&bundle, fields[i][0], fields[i][1]);
    assert_reads_as(read_zip(&bundle, false), "0:1 3000:0 / 28000");
}
END_TEST

START_TEST(a_cut_export_reads_as_far_as_all_channels_go)
{
    struct bus_trace *bus = bus_begin("fm1906");
    bus_read_nibble(bus, 15);
    struct bundle *bundle = bundle_saleae_export(bus);
    bundle->length -= 5 * 8 + 3;
    const struct reading *reading = read_folder(bundle);
    assert_reads_as(reading, "0:F 10000:7 18000:F / 18000");
    assert_contains(reading->error.text, "digital_3.bin: the capture is cut off at 18 µs");
}
END_TEST

static const struct reading *read_bytes(const char *bytes, size_t count)
{
    return read_capture(scratch_bytes("capture", bytes, count), NULL, NULL, 0);
}

START_TEST(what_cannot_be_read_says_what_to_do)
{
    assert_fails_with(read_text("\x7F\x01\x0A"
                                "Data save2"),
                      "Export data");
    assert_fails_with(read_bytes("\0\0\0\0\0\0\0\x01\x49", 9), "fst2vcd");
    assert_fails_with(read_text("PK\3\4 and no more"), "cut off or damaged");
    assert_fails_with(read_text("<SALEAE>"), "give the folder");
    assert_fails_with(read_text("{\"Settings\": {\"PreTriggerSamples\": 5}}"), "(.lac)");
    assert_fails_with(read_bytes("\x89PNG\0\0", 6), "is not a capture");
    char huge[128] = "PK\3\4PK\6\6";
    huge[4 + 32 + 3] = 1; /* sixteen million members */
    memcpy(huge + 4 + 56, "PK\6\7", 5);
    assert_fails_with(read_bytes(huge, sizeof huge), "limit of 100000 zip members");
}
END_TEST

START_TEST(deglitching_drops_short_pulses_and_keeps_times)
{
    const char *path = scratch_text("capture", "Time "
                                               "[ns],A,B\n0,1,1\n100,0,1\n109,1,1\n200,1,0\n205,0,"
                                               "0\n210,0,1\n300,1,1\n303,0,1\n304,1,1\n400,1,0\n");
    assert_reads_as(
        read_capture(path, &(struct trace_options){.deglitch = 10 * NANOSECOND}, NULL, 0),
        "0:3 200:1 205:0 210:2 304:3 400:1 / 400");
}
END_TEST

Suite *binary_suite(void)
{
    return SUITE_OF(
        "binary formats", every_format_gives_back_the_trace, a_damaged_session_says_which_member,
        a_wrong_checksum_is_found_by_every_zip_reader, samples_may_look_like_the_end_of_a_zip,
        a_saleae_session_may_begin_within_a_chunk, a_cut_export_reads_as_far_as_all_channels_go,
        what_cannot_be_read_says_what_to_do, deglitching_drops_short_pulses_and_keeps_times);
}
