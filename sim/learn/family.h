/*
 * A family is a set of seven-segment digits that are wired alike, but for a shift. Its score says
 * how much its patterns look like numbers: each different pattern of each digit counts once.
 */
#ifndef SEGSIM_SIM_LEARN_FAMILY_H
#define SEGSIM_SIM_LEARN_FAMILY_H

#include "sim/learn/draft.h"
#include "sim/learn/evidence.h"

enum {
    DIGIT_SCORE = 3,
    LETTER_SCORE = -1,
    UNKNOWN_SCORE = -5,
    DOUBT_MARGIN = DIGIT_SCORE - LETTER_SCORE, /* a rival this close is not ruled out */
    MOST_PATTERNS = 28,                        /* no digit shows more */
};

/* The different ways in which seven dots were lit. */
struct patterns {
    unsigned count;
    uint8_t list[MOST_PATTERNS];
};

struct tally {
    int score;
    unsigned digits; /* a bit for each that was shown */
    unsigned letters;
    unsigned unknown;
};

int glyph_score(uint8_t glyph);

/* In the first so many states. False if there are too many for a digit. */
bool patterns_of(const struct evidence *evidence, const dot_id dots[7], size_t states,
                 struct patterns *patterns);

/* Stroke n is bit order[n] of each pattern. */
struct tally tally_of(const struct evidence *evidence, const struct patterns *patterns,
                      const uint8_t order[7]);

/* The same seven dots at every shift where they could be a digit, in no order of strokes yet. */
struct neighbours {
    dot_id dots[7];
    size_t count;
    struct neighbour {
        struct shift shift;
        struct patterns patterns;
    } list[DOT_COUNT];
};

void neighbours_find(struct neighbours *neighbours, const struct evidence *evidence,
                     const dot_id dots[7], struct dots taken);

struct family {
    dot_id shape[7];
    size_t count;
    struct member {
        struct shift shift;
        struct tally tally;
    } members[MAX_CHARACTERS];
    struct dots dots;
    int score;
};

void family_add(struct family *family, struct member member);

/* Adds the neighbours that look like digits. Its shape is their dots in that order. */
void family_grow(struct family *family, const struct evidence *evidence,
                 const struct neighbours *neighbours, const uint8_t order[7]);

struct character family_character(const struct family *family, size_t member);

/* Adds to the draft, in no order, the digits that the readings alone give. */
bool find_digits(struct draft *draft, const struct evidence *evidence, struct dots taken);

#endif
