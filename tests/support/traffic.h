/* Seeded random traffic for property tests. */
#ifndef SEGSIM_TESTS_SUPPORT_TRAFFIC_H
#define SEGSIM_TESTS_SUPPORT_TRAFFIC_H

#include "tests/support/bus.h"

/* One frame that a driver could send: a command, a write or a read. */
void add_random_frame(struct bus_trace *bus);

/* Lines toggling at random, alone and together, at random distances. */
void add_noise(struct bus_trace *bus, size_t steps);

#endif
