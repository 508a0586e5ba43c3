/* Displays with made-up wiring. Their fonts are written out here, apart from the product's. */
#ifndef SEGSIM_TESTS_SUPPORT_GLASS_H
#define SEGSIM_TESTS_SUPPORT_GLASS_H

#include "chips/chip.h"

enum { GLASS_DIGITS = 12, GLASS_ICONS = 4, GLASS_KINDS = 11 };

struct glass {
    const struct part *part;
    unsigned segments;
    size_t count;
    struct dot strokes[GLASS_DIGITS][17]; /* from the left; the point comes last */
    bool has_points;
    bool has_half_digit; /* a leading 1, on one bit */
    struct dot half_digit;
    size_t icon_count;
    struct dot icons[GLASS_ICONS];
    bool other_forms; /* 6 and 9 without a tail, and 7 with one */
};

/* One stroke order for all digits. Kinds go through the commons, sparse pins and LED wirings. */
struct glass regular_glass(unsigned kind, size_t digits);
struct glass scattered_glass(const char *chip, unsigned segments, size_t characters);

/* At the right, with each icon lit by chance. NULL lights all that is wired. */
struct chip glass_showing(const struct glass *glass, const char *text);

#endif
