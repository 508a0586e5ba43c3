#include "tests/suites.h"

START_TEST(nibbles_go_d0_first_from_an_address_msb_first)
{
    struct bus_trace *bus = bus_begin("fm1906");
    bus_raw_frame(bus, "101 001001 1000 0111");
    const struct sim_state *state = play(bus);
    ck_assert_int_eq(cell(state, 8), -1);
    ck_assert_int_eq(cell(state, 9), 0x1);
    ck_assert_int_eq(cell(state, 10), 0xE);
    ck_assert_int_eq(cell(state, 11), -1);
}
END_TEST

START_TEST(commands_follow_one_id_and_need_their_ninth_bit)
{
    struct bus_trace *bus = bus_begin("fm1905");
    bus_raw_frame(bus, "100 00000001 1 00000011");
    ck_assert(!chip_is_showing(&play(bus)->chip));
    bus_raw_frame(bus, "100 00000001 1 00000011 0");
    ck_assert(chip_is_showing(&play(bus)->chip));
}
END_TEST

START_TEST(a_partial_nibble_and_a_void_frame_store_nothing)
{
    struct bus_trace *bus = bus_begin("fcd1622");
    bus_raw_frame(bus, "101 000000 111");
    bus_raw_frame(bus, "111 101 000000 1111");
    bus_bits(bus, "101 000000 1111");
    ck_assert_uint_eq(chip_ram(&play(bus)->chip)->written, 0);
}
END_TEST

START_TEST(the_address_wraps_but_one_past_ram_stays_there)
{
    struct bus_trace *bus = bus_begin("fcd1622");
    bus_write(bus, 63, BYTES(3, 9));
    ck_assert_int_eq(cell(play(bus), 63), 3);
    ck_assert_int_eq(cell(play(bus), 0), 9);
    bus = bus_begin("fm1906");
    bus_write(bus, 63, BYTES(3, 9));
    ck_assert_uint_eq(chip_ram(&play(bus)->chip)->written, 0);
}
END_TEST

START_TEST(a_read_moves_on_by_itself_and_the_chip_then_lets_go)
{
    struct bus_trace *bus = bus_begin("fm1906");
    bus_write(bus, 4, BYTES(6, 1));
    bus_open(bus);
    bus_bits(bus, "110 000100");
    bus_read_nibble(bus, 15);
    bus_read_nibble(bus, 15);
    struct sim *sim = sim_for(bus, HOST_SIDE_ONLY);
    const struct sim_state *state = play_on(sim, bus);
    ck_assert_uint_eq(state->read_count, 2);
    ck_assert_mem_eq(state->reads, "\x06\x01", 2);
    ck_assert(!sim_sample(sim, LINE_DATA));
    bus_close(bus);
    play_on(sim, bus);
    ck_assert(sim_sample(sim, LINE_DATA));
}
END_TEST

START_TEST(in_read_modify_write_only_the_write_moves_on)
{
    struct bus_trace *bus = bus_begin("fcd1622");
    bus_write(bus, 4, BYTES(6, 9));
    bus_open(bus);
    bus_bits(bus, "101 000100");
    bus_read_nibble(bus, 15);
    bus_read_nibble(bus, 15);
    bus_bits(bus, "1001");
    bus_read_nibble(bus, 15);
    bus_close(bus);
    const struct sim_state *state = play_on(sim_for(bus, HOST_SIDE_ONLY), bus);
    ck_assert_mem_eq(state->reads, "\x06\x06\x09", 3);
    ck_assert_int_eq(cell(state, 4), 9);
}
END_TEST

START_TEST(csb_low_at_power_on_opens_a_frame_unless_running)
{
    struct bus_trace *bus = bus_begin("fm1906");
    bus->now = 0;
    bus_raw_frame(bus, "101 000000 1111");
    ck_assert_int_eq(cell(play(bus), 0), 15);

    struct sim sim;
    sim_init(&sim, bus->part, HOST_CAPTURE);
    sim_first_levels(&sim, (unsigned)bus->samples[0].levels, true);
    ck_assert_int_eq(cell(play_on(&sim, bus), 0), -1);
    ck_assert(chip_is_showing(&sim.state.chip));
}
END_TEST

Suite *lcd_port_suite(void)
{
    return SUITE_OF("lcd port", nibbles_go_d0_first_from_an_address_msb_first,
                    commands_follow_one_id_and_need_their_ninth_bit,
                    a_partial_nibble_and_a_void_frame_store_nothing,
                    the_address_wraps_but_one_past_ram_stays_there,
                    a_read_moves_on_by_itself_and_the_chip_then_lets_go,
                    in_read_modify_write_only_the_write_moves_on,
                    csb_low_at_power_on_opens_a_frame_unless_running);
}
