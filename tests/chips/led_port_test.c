#include "tests/suites.h"
#include "tests/support/traffic.h"

START_TEST(bytes_go_lsb_first_and_a_cut_one_is_dropped)
{
    static const char *const chips[] = {"tm1640", "fm1624"};
    for (size_t i = 0; i < COUNT_OF(chips); i++) {
        struct bus_trace *bus = bus_begin(chips[i]);
        bus_raw_frame(bus, "10000011 01100000 111");
        ck_assert_int_eq(cell(play(bus), 1), 0x06);
        ck_assert_int_eq(cell(play(bus), 2), -1);
    }
}
END_TEST

START_TEST(the_ack_lasts_from_the_eighth_fall_to_the_ninth)
{
    struct bus_trace *bus = bus_begin("fm1637");
    struct sim *sim = sim_for(bus, HOST_LIVE);
    bus_open(bus);
    bus_bits(bus, "11110001");
    static const bool dio_before_each_edge[] = {true, false, false, true};
    for (size_t i = 0; i < COUNT_OF(dio_before_each_edge); i++) {
        play_on(sim, bus);
        ck_assert_int_eq(sim_sample(sim, LINE_DATA), dio_before_each_edge[i]);
        bus_set(bus, LINE_CLOCK, i % 2 == 1);
    }
}
END_TEST

START_TEST(dio_moving_during_the_ack_is_no_start_or_stop)
{
    struct bus_trace *bus = bus_begin("fm1637");
    bus_open(bus);
    bus_bits(bus, "00000011 1");
    bus_set(bus, LINE_DATA, false);
    bus_set(bus, LINE_DATA, true);
    bus_byte(bus, 0x5B);
    bus_close(bus);
    ck_assert_int_eq(cell(play(bus), 0), 0x5B);
    ck_assert_int_eq(cell(play_on(sim_for(bus, HOST_SIDE_ONLY), bus), 0), 0x5B);
}
END_TEST

START_TEST(data_in_one_sample_with_either_clock_edge_is_a_bit)
{
    for (int with_rise = 0; with_rise < 2; with_rise++) {
        struct bus_trace *bus = bus_begin("tm1640");
        bus_open(bus);
        bus_byte(bus, 0xC0);
        for (unsigned bit = 0; bit < 8; bit++) {
            bus_set_then(bus, LINE_CLOCK, false, with_rise ? bus->step : 0);
            bus_set_then(bus, LINE_DATA, bit % 2 == 1, with_rise ? 0 : bus->step);
            bus_set(bus, LINE_CLOCK, true);
        }
        ck_assert_int_eq(cell(play(bus), 0), 0xAA);
    }
}
END_TEST

START_TEST(a_start_inside_a_frame_begins_a_new_one)
{
    struct bus_trace *bus = bus_begin("fm1637");
    bus_open(bus);
    bus_byte(bus, 0xC0);
    bus_bits(bus, "1");
    bus_write(bus, 3, BYTES(9));
    ck_assert_uint_eq(chip_ram(&play(bus)->chip)->written, 1 << 3);
}
END_TEST

START_TEST(the_strobe_port_needs_a_falling_stb)
{
    struct bus_trace *bus = bus_begin("fm1624");
    bus->now = 0;
    bus_frame(bus, BYTES(0x8F));
    bus_byte(bus, 0x8F);
    ck_assert(!chip_is_showing(&play(bus)->chip));
    bus_set(bus, LINE_CLOCK, false);
    bus_frame(bus, BYTES(0x8F));
    ck_assert(chip_is_showing(&play(bus)->chip));
}
END_TEST

START_TEST(random_writes_land_where_they_were_sent)
{
    for (size_t i = 0; i < 20 * part_count; i++) {
        random_seed(i);
        const struct part *part = &parts[i % part_count];
        struct bus_trace *bus = bus_begin(part->name);
        uint8_t wanted[MAX_CELLS] = {0};
        for (int frame = 0; frame < 10; frame++) {
            const unsigned first = random_below(part->cells);
            const unsigned count = 1 + random_below(part->cells - first);
            for (unsigned address = first; address < first + count; address++)
                wanted[address] = (uint8_t)random_below(1U << part_cell_bits(part));
            bus->step = (1 + random_below(5000)) * NANOSECOND;
            bus_write(bus, first, wanted + first, count);
        }
        ck_assert_mem_eq(chip_ram(&play(bus)->chip)->cells, wanted, sizeof wanted);
    }
}
END_TEST

START_TEST(no_noise_stops_a_later_frame_from_working)
{
    for (size_t i = 0; i < 10 * part_count; i++) {
        random_seed(i);
        struct bus_trace *bus = bus_begin(parts[i % part_count].name);
        add_noise(bus, 3000);
        bus_set(bus, LINE_READ, true);
        /* One STOP may complete a byte, and the next fall into its ACK. */
        bus_close(bus);
        bus_close(bus);
        bus_close(bus);
        bus_write(bus, 1, BYTES(5));
        ck_assert_int_eq(cell(play(bus), 1), 5);
    }
}
END_TEST

Suite *led_port_suite(void)
{
    return SUITE_OF("led ports", bytes_go_lsb_first_and_a_cut_one_is_dropped,
                    the_ack_lasts_from_the_eighth_fall_to_the_ninth,
                    dio_moving_during_the_ack_is_no_start_or_stop,
                    data_in_one_sample_with_either_clock_edge_is_a_bit,
                    a_start_inside_a_frame_begins_a_new_one, the_strobe_port_needs_a_falling_stb,
                    random_writes_land_where_they_were_sent,
                    no_noise_stops_a_later_frame_from_working);
}
