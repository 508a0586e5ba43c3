/* The search for seven dots near each other whose patterns, in some order, are digits. */
#ifndef SEGSIM_SIM_LEARN_SEEDS_H
#define SEGSIM_SIM_LEARN_SEEDS_H

#include "sim/learn/family.h"

enum { KEPT_FAMILIES = 64 };

/* The best first. */
struct families {
    size_t count;
    struct family list[KEPT_FAMILIES];
};

/* Grows every seed into a family. `steps` is the work that may still be done. False: no memory. */
bool search_families(struct families *families, const struct evidence *evidence, struct dots taken,
                     int64_t *steps);

#endif
