#include "tests/support/fixture.h"

#include <string.h>

enum { PATIENCE_SECONDS = 120 }; /* only there to end a hang */

Suite *suite_of(const char *name, const TTest *const *tests)
{
    Suite *suite = suite_create(name);
    TCase *all = tcase_create(name);
    tcase_set_timeout(all, PATIENCE_SECONDS);
    for (; *tests != NULL; tests++)
        tcase_add_test(all, *tests);
    suite_add_tcase(suite, all);
    return suite;
}

struct sim *sim_for(const struct bus_trace *bus, enum host_kind host)
{
    static struct sim sim;
    sim_init(&sim, bus->part, host);
    sim_first_levels(&sim, (unsigned)bus->samples[0].levels, false);
    return &sim;
}

const struct sim_state *play_on(struct sim *sim, const struct bus_trace *bus)
{
    size_t first = 0;
    while (first < bus->count && bus->samples[first].time < sim->state.now)
        first++;
    sim_play(sim, bus->samples + first, bus->count - first, 0);
    sim_advance(sim, bus->now);
    return &sim->state;
}

const struct sim_state *play(const struct bus_trace *bus)
{
    return play_on(sim_for(bus, HOST_CAPTURE), bus);
}

int cell(const struct sim_state *state, unsigned address)
{
    const struct ram *ram = chip_ram(&state->chip);
    return ram_is_written(ram, address) ? ram->cells[address] : -1;
}

struct panel *panel_named(const char *chip, const char *name)
{
    struct error error = {""};
    struct panel *panel = panel_open(part_find(chip), name, &error);
    ck_assert_msg(panel != NULL, "%s", error.text);
    return panel;
}

const struct diagnostic *diagnostic_of(const struct sim_state *state, enum fault fault)
{
    static struct diagnostics diagnostics;
    struct panel *panel = panel_named(sim_part(state)->name, NULL);
    diagnose(state, panel, NULL, &diagnostics);
    panel_free(panel);
    for (size_t i = 0; i < diagnostics.count; i++) {
        if (diagnostics.list[i].fault == fault)
            return &diagnostics.list[i];
    }
    return NULL;
}

static uint64_t random_state;

void random_seed(uint64_t seed)
{
    random_state = seed;
}

/* Knuth's MMIX generator, whose upper bits are good enough and the same everywhere. */
uint32_t random_below(uint32_t limit)
{
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((random_state >> 32) * limit >> 32);
}

static bool same_outputs(const struct sim_state *a, const struct sim_state *b)
{
    for (picos time = a->now; time < a->now + 50 * MILLISECOND; time += 997 * MICROSECOND) {
        struct outputs first;
        struct outputs second;
        chip_outputs(&a->chip, time, &first);
        chip_outputs(&b->chip, time, &second);
        if (memcmp(&first, &second, sizeof first) != 0)
            return false;
    }
    return true;
}

static bool same_measurements(const struct sim_state *a, const struct sim_state *b)
{
    bool same = true;
    for (enum fault fault = 0; fault < FAULT_COUNT; fault++)
        same = same && a->findings[fault].count == b->findings[fault].count &&
               a->findings[fault].first == b->findings[fault].first;
    return same && memcmp(a->timing.gauges, b->timing.gauges, sizeof a->timing.gauges) == 0;
}

void assert_same_state(const struct sim_state *a, const struct sim_state *b)
{
    ck_assert_int_eq(a->now, b->now);
    ck_assert_uint_eq(a->wires.levels, b->wires.levels);
    ck_assert_uint_eq(a->wires.host.low, b->wires.host.low);
    ck_assert_uint_eq(a->frames, b->frames);
    ck_assert_mem_eq(a->edges, b->edges, sizeof a->edges);
    ck_assert_mem_eq(chip_ram(&a->chip), chip_ram(&b->chip), sizeof(struct ram));
    ck_assert_mem_eq(a->written_at, b->written_at, sizeof a->written_at);
    ck_assert_mem_eq(a->reads, b->reads, sizeof a->reads);
    ck_assert(same_measurements(a, b));
    ck_assert(same_outputs(a, b));
}

void assert_contains(const char *text, const char *wanted)
{
    ck_assert_msg(strstr(text, wanted) != NULL, "no \"%s\" in: %.1500s", wanted, text);
}
