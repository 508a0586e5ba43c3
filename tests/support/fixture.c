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

void assert_contains(const char *text, const char *wanted)
{
    ck_assert_msg(strstr(text, wanted) != NULL, "no \"%s\" in: %.1500s", wanted, text);
}
