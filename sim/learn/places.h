/* What the readings say of two digits' places in a number. */
#ifndef SEGSIM_SIM_LEARN_PLACES_H
#define SEGSIM_SIM_LEARN_PLACES_H

#include "sim/learn/draft.h"
#include "sim/learn/evidence.h"

/* Each counts readings, or steps from one reading to the next. */
struct comparison {
    unsigned changes[2];
    unsigned lone_changes[2];
    unsigned lone_blanks[2];
    unsigned carries; /* the second went past 9 or 0, and the first followed */
    unsigned missed;  /* and it did not */
};

struct comparison compare_digits(const struct evidence *evidence, const struct character *first,
                                 const struct character *second);

/* The first changes clearly less often, or is blank while the second is not. */
bool stands_further_left(const struct comparison *comparison);

/* The first is the next digit up. */
bool takes_carry(const struct comparison *comparison);

/* They belong to different numbers. */
bool are_unrelated(const struct comparison *comparison);

/* +1 for a small step up past 9, -1 for one down past 0, else 0. */
static inline int wrap_between(int before, int after)
{
    return (after - before <= -5) - (after - before >= 6);
}

/* Puts the draft's seven-segment digits into fields, each in its order. False: no memory. */
bool order_digits(struct draft *draft, const struct evidence *evidence);

/* Adds digits that only the all-on test lit, and half digits, at the left of each field. */
void add_leading_digits(struct draft *draft, const struct evidence *evidence);

#endif
