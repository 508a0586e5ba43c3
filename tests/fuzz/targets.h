/* One target for each parser. They abort on anything that must never happen. */
#ifndef SEGSIM_TESTS_FUZZ_TARGETS_H
#define SEGSIM_TESTS_FUZZ_TARGETS_H

#include <stddef.h>
#include <stdint.h>

struct fuzz_target {
    const char *name;
    void (*run)(const uint8_t *bytes, size_t length, const char *scratch_path);
};

/* Aborts if there is none of that name. */
const struct fuzz_target *fuzz_target_named(const char *name);

#endif
