#include "tests/suites.h"

START_TEST(a_fixed_address_stays_until_auto_increment_returns)
{
    struct bus_trace *bus = bus_begin("fm1637");
    bus_frame(bus, BYTES(0x44));
    bus_write(bus, 2, BYTES(1, 2));
    bus_frame(bus, BYTES(0x40));
    bus_write(bus, 4, BYTES(3, 4));
    ck_assert_mem_eq(chip_ram(&play(bus)->chip)->cells, "\0\0\2\0\3\4", 6);
}
END_TEST

START_TEST(only_some_parts_wrap_at_the_end_of_ram)
{
    static const struct {
        const char *chip;
        int first_cell;
    } cases[] = {{"fm1637", 2}, {"tm1638", 2}, {"tm1640", 2}, {"fm1624", -1}, {"tm1628", -1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct bus_trace *bus = bus_begin(cases[i].chip);
        bus_write(bus, bus->part->cells - 1U, BYTES(1, 2, 3, 4));
        ck_assert_int_eq(cell(play(bus), 0), cases[i].first_cell);
    }
}
END_TEST

START_TEST(only_a_different_mode_turns_the_display_off)
{
    struct bus_trace *bus = bus_begin("fm1624");
    bus_write(bus, 0, BYTES(0x3F));
    bus_frame(bus, BYTES(0x8B));
    bus_frame(bus, BYTES(0x03));
    ck_assert(chip_is_showing(&play(bus)->chip));
    bus_frame(bus, BYTES(0x01));
    const struct sim_state *state = play(bus);
    ck_assert(!chip_is_showing(&state->chip));
    ck_assert_uint_eq(state->chip.led.grids, 5);
    ck_assert_int_eq(cell(state, 0), 0x3F);
    /* GRID5 has taken the pin of SEG14. */
    ck_assert(chip_scans(&state->chip, (struct dot){12, 4}));
    ck_assert(!chip_scans(&state->chip, (struct dot){13, 4}));
}
END_TEST

START_TEST(key_bytes_are_as_in_the_datasheets)
{
    const struct part *fm1637 = part_find("fm1637");
    ck_assert_uint_eq(keys_encode(fm1637, 0, 0), 0xFF);
    ck_assert_uint_eq(keys_encode(fm1637, key_at(0, 0), 0), 0xF7);
    ck_assert_uint_eq(keys_encode(fm1637, key_at(1, 7), 0), 0xE8);
    ck_assert_uint_eq(keys_encode(fm1637, key_at(1, 1) | key_at(0, 2), 0), 0xEE);
    ck_assert_uint_eq(keys_encode(part_find("tm1628"), key_at(0, 8) | key_at(1, 9), 4), 0x11);
    ck_assert_uint_eq(keys_encode(part_find("tm1638"), key_at(2, 2) | key_at(0, 3), 1), 0x41);
    ck_assert_uint_eq(keys_decode(part_find("tm1638"), 0x41, 1), key_at(2, 2) | key_at(0, 3));
    ck_assert_uint_eq(keys_decode(fm1637, 0xED, 0), key_at(1, 2));
}
END_TEST

START_TEST(a_read_gives_what_the_last_scan_latched)
{
    /* The first frame ends after 7 slots of 256 cycles at 450 kHz: 3.98 ms. */
    struct bus_trace *bus = bus_begin("fm1637");
    struct sim *sim = sim_for(bus, HOST_SIDE_ONLY);
    bus->ack = true;
    sim_set_keys(sim, key_at(0, 2));
    bus->now = 3600 * MICROSECOND;
    bus_frame(bus, BYTES(0x42, 0xFF));
    bus->now = 4000 * MICROSECOND;
    play_on(sim, bus);
    sim_set_keys(sim, 0);
    bus_frame(bus, BYTES(0x42, 0xFF));
    bus->now = 8000 * MICROSECOND;
    bus_frame(bus, BYTES(0x42, 0xFF));
    bus_write(bus, 0, BYTES(7));
    ck_assert_mem_eq(play_on(sim, bus)->reads, "\xFF\xF5\xFF", 3);
    ck_assert_int_eq(cell(&sim->state, 0), 7);
}
END_TEST

START_TEST(ram_maps_to_pins_and_back)
{
    static const struct {
        const char *chip;
        struct dot dot;
        struct ram_bit bit;
    } cases[] = {
        {"fm1905", {8, 3}, {8, 3}},   {"fcd1622", {31, 5}, {63, 1}}, {"fm1637", {7, 1}, {1, 7}},
        {"fm1624", {11, 6}, {13, 3}}, {"tm1638", {8, 2}, {5, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct ram_bit bit = part_locate(part_find(cases[i].chip), cases[i].dot);
        struct dot dot;
        ck_assert_mem_eq(&bit, &cases[i].bit, sizeof bit);
        ck_assert(part_dot_of(part_find(cases[i].chip), bit, &dot));
        ck_assert_mem_eq(&dot, &cases[i].dot, sizeof dot);
    }
    struct dot none;
    ck_assert(!part_dot_of(part_find("fm1624"), (struct ram_bit){1, 6}, &none));
}
END_TEST

Suite *led_core_suite(void)
{
    return SUITE_OF("led core", a_fixed_address_stays_until_auto_increment_returns,
                    only_some_parts_wrap_at_the_end_of_ram,
                    only_a_different_mode_turns_the_display_off, key_bytes_are_as_in_the_datasheets,
                    a_read_gives_what_the_last_scan_latched, ram_maps_to_pins_and_back);
}
