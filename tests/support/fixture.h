/* What the suites share. Check runs each test in its own process, so statics are private to it. */
#ifndef SEGSIM_TESTS_SUPPORT_FIXTURE_H
#define SEGSIM_TESTS_SUPPORT_FIXTURE_H

#include "sim/diagnostics/diagnostics.h"
#include "tests/support/bus.h"

#include <check.h>

/* Makes a suite of the tests, up to a NULL. */
Suite *suite_of(const char *name, const TTest *const *tests);
#define SUITE_OF(name, ...) suite_of(name, (const TTest *const[]){__VA_ARGS__, NULL})

/* A fresh simulation for this trace's part, with its first levels set. */
struct sim *sim_for(const struct bus_trace *bus, enum host_kind host);

/* Plays the rest of the trace, up to its end. */
const struct sim_state *play_on(struct sim *sim, const struct bus_trace *bus);

/* Both at once, as a capture. */
const struct sim_state *play(const struct bus_trace *bus);

/* -1 if never written. */
int cell(const struct sim_state *state, unsigned address);

/* Aborts the test if it does not load. */
struct panel *panel_named(const char *chip, const char *name);

/* NULL if the state has no such diagnostic, on the part's default panel. */
const struct diagnostic *diagnostic_of(const struct sim_state *state, enum fault fault);

void random_seed(uint64_t seed);
uint32_t random_below(uint32_t limit);

/* The same in all that a user could see, now and for the next 50 ms. */
void assert_same_state(const struct sim_state *a, const struct sim_state *b);

void assert_contains(const char *text, const char *wanted);

#endif
